import type { Declaration, FlatNode, FlatRule } from "../compiler/_mod.ts";
import { isUniversalValue } from "./_is_universal_value.ts";

const IMPORTANT = /\s*!\s*important$/i;
/** Up to this many items, comparing each pair is quicker than filling a map. */
const MAX_PAIRWISE = 32;

/**
 * Drops each declaration that a later one, under the same selectors and at-rules, overwrites in
 * every browser. Nothing moves, so shorthands and longhands keep their order.
 */
export function dropOverwritten(nodes: FlatNode[]): FlatNode[] {
  if (!mayOverwrite(nodes)) return nodes;
  const laterByTarget = new Map<string, Declaration[]>();

  function survives(selector: string, declaration: Declaration): boolean {
    const target = `${selector}{${declaration.property}`;
    const later = laterByTarget.get(target) ?? [];
    if (later.some((other) => overwrites(other, declaration))) return false;
    later.push(declaration);
    laterByTarget.set(target, later);
    return true;
  }

  const kept: FlatNode[] = [];
  for (const node of nodes.toReversed()) {
    if ("selectors" in node) {
      const selector = node.selectors.join();
      const declarations = node.declarations.toReversed()
        .filter((declaration) => survives(selector, declaration)).reverse();
      if (declarations.length) kept.push({ ...node, declarations });
    } else if ("prelude" in node && !/keyframes/i.test(node.prelude)) {
      kept.push({ ...node, children: dropOverwritten(node.children) });
    } else {
      // Two keyframes at one offset may both count, each with its own easing.
      kept.push(node);
    }
  }
  return kept.reverse();
}

/** Most styles repeat no selector, and no property within a rule. Seeing that needs no copies. */
export function mayOverwrite(nodes: FlatNode[]): boolean {
  if (nodes.length > MAX_PAIRWISE) return true;
  return nodes.some((node, index) => {
    if (!("selectors" in node)) return "children" in node && mayOverwrite(node.children);
    for (let before = 0; before < index; before++) {
      if ((nodes[before] as Partial<FlatRule>).selectors?.[0] === node.selectors[0]) return true;
    }
    return mayRepeatProperty(node.declarations);
  });
}

function mayRepeatProperty(declarations: Declaration[]): boolean {
  if (declarations.length > MAX_PAIRWISE) return true;
  for (let index = 1; index < declarations.length; index++) {
    for (let before = 0; before < index; before++) {
      if (declarations[before].property === declarations[index].property) return true;
    }
  }
  return false;
}

function overwrites({ property, value }: Declaration, earlier: Declaration): boolean {
  if (value === earlier.value) return true;
  const bare = value.replace(IMPORTANT, "");
  // Any `!` may be `!important`, which can be spelled with comments and escapes.
  return (bare !== value || !earlier.value.includes("!")) && isUniversalValue(property, bare);
}
