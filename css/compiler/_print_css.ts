import type { FlatNode } from "./_nodes.ts";

/** Writes compiled CSS compactly, as in `.a{color:blue;}`. */
export function printCss(nodes: readonly FlatNode[]): string {
  let css = "";
  for (const node of nodes) css += printNode(node);
  return css;
}

function printNode(node: FlatNode): string {
  if ("statement" in node) return `${node.statement};`;
  let body = "";
  for (const { property, value } of node.declarations) body += `${property}:${value};`;
  if ("prelude" in node) return `${node.prelude}{${body}${printCss(node.children)}}`;
  // Quicker than `join`, for the one or two selectors that most rules have.
  return node.selectors.length ? `${node.selectors.reduce((a, b) => `${a},${b}`)}{${body}}` : body;
}
