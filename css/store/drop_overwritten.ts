import type { Declaration, FlatNode } from "../compiler/mod.ts";
import { isUniversalValue } from "./is_universal_value.ts";

const IMPORTANT = /\s*!\s*important$/i;

/**
 * Drops each declaration that a later one, under the same selectors and at-rules, overwrites in
 * every browser. Nothing moves, so shorthands and longhands keep their order.
 */
export function dropOverwritten(nodes: readonly FlatNode[]): FlatNode[] {
  const laterBySelector = new Map<string, Declaration[]>();
  const kept: FlatNode[] = [];
  for (const node of nodes.toReversed()) {
    if ("selectors" in node) {
      const selector = node.selectors.join();
      const later = laterBySelector.get(selector) ?? [];
      laterBySelector.set(selector, later);
      const start = later.length;
      for (const declaration of node.declarations.toReversed()) {
        if (!later.some((other) => overwrites(other, declaration))) later.push(declaration);
      }
      const declarations = later.slice(start).reverse();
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

function overwrites({ property, value }: Declaration, earlier: Declaration): boolean {
  if (property !== earlier.property) return false;
  if (value === earlier.value) return true;
  const bare = value.replace(IMPORTANT, "");
  // Any `!` may be `!important`, which can be spelled with comments and escapes.
  return (bare !== value || !earlier.value.includes("!")) && isUniversalValue(property, bare);
}
