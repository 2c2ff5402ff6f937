import { readPseudoClass } from "./_pseudo_class.ts";
import type { TreeNode } from "./_tree.ts";

/** The element itself, or one of its pseudo-elements. */
export type Target = "self" | "before" | "after";

/** What one element must be. */
interface Compound {
  tests: ((node: TreeNode) => boolean)[];
  /** Whether `>` joins it to the compound before. */
  isChild: boolean;
}

export interface Selector {
  compounds: Compound[];
  target: Target;
  specificity: number;
  /** The rank of the pseudo-class nearest to the styled element, or 0. */
  rank: number;
}

/** What names and `&` mean in a selector. */
export interface Scope {
  /** Names that select a component, and so weigh as a tag does. */
  componentNames: Set<string>;
  /** In the result of a function style: the element it was called for, and its selector. */
  anchor?: { node: TreeNode; selector: Selector };
}

const CLASS_WEIGHT = 1000;
const TOKEN = /\s*>\s*|\s+|::?[\w-]+(?:\([^)]*\))?|\.?[^\s.:>+~&*#@[(]+|[^]/g;
const NAME = /^\.?[^.:+~#@[(]/;

/** Reads one selector in which a bare name is a class or a component. */
export function readSelector(text: string, { componentNames, anchor }: Scope): Selector {
  if (/^>|>\s*(>|$)/.test(text)) throw unsupported(">", text);
  let compound: Compound = { tests: [], isChild: false };
  const selector: Selector = { compounds: [compound], target: "self", specificity: 0, rank: 0 };
  let ranked: Compound | undefined;

  for (const token of text.match(TOKEN) ?? []) {
    const compact = token.replace(/\s/g, "").toLowerCase();
    const pseudoClass = readPseudoClass(compact);
    if (selector.target !== "self") throw unsupported(token, text);
    if (compact === "" || compact === ">") {
      compound = { tests: [], isChild: compact === ">" };
      selector.compounds.push(compound);
    } else if (/^::?(before|after)$/.test(compact)) {
      selector.target = compact.endsWith("before") ? "before" : "after";
    } else if (pseudoClass) {
      compound.tests.push(pseudoClass.test);
      selector.specificity += CLASS_WEIGHT;
      selector.rank = Math.max(pseudoClass.rank, ranked === compound ? selector.rank : 0);
      ranked = compound;
    } else if (token === "&" && anchor) {
      compound.tests.push((node) => node === anchor.node);
      selector.specificity += anchor.selector.specificity;
      selector.rank ||= anchor.selector.rank;
      selector.target = anchor.selector.target;
    } else if (componentNames.has(token)) {
      compound.tests.push((node) => node.name === token || node.classes.includes(token));
      selector.specificity += 1;
    } else if (token !== "*") {
      if (token === "&" || !NAME.test(token)) throw unsupported(token, text);
      const name = token.replace(/^\./, "");
      compound.tests.push((node) => node.classes.includes(name));
      selector.specificity += CLASS_WEIGHT;
    }
  }
  return selector;
}

function unsupported(token: string, selector: string): TypeError {
  return new TypeError(
    `Cannot apply "${token}" in "${selector}" as an inline style: use classes, descendants, ">", ` +
      ":nth-child(), :first-child, :last-child, :empty, :only-child, and ::before or ::after last",
  );
}

/** Whether the selector selects this element or one of its pseudo-elements. */
export function matches({ compounds }: Selector, node: TreeNode): boolean {
  return matchFrom(compounds, compounds.length - 1, node) === "yes";
}

// "never" means that no higher ancestor can match either, which keeps the search from exploding.
function matchFrom(compounds: Compound[], index: number, node: TreeNode): "yes" | "no" | "never" {
  const { tests, isChild } = compounds[index];
  if (!tests.every((test) => test(node))) return "no";
  if (index === 0) return "yes";
  for (let above = node.place.parent; above; above = above.place.parent) {
    const result = matchFrom(compounds, index - 1, above);
    if (result !== "no" || isChild) return result;
  }
  return "never";
}
