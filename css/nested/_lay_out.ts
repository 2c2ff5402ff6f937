import type { Declaration, FlatNode } from "../compiler/_mod.ts";

const INDENT = "  ";

/** Writes compiled CSS for people to read: one declaration a line, indented by its depth. */
export function layOut(nodes: readonly FlatNode[], indent = ""): string {
  return nodes.map((node) => layOutNode(node, indent)).join("");
}

function layOutNode(node: FlatNode, indent: string): string {
  if ("statement" in node) return `${indent}${node.statement};\n`;
  const header = "prelude" in node ? node.prelude : node.selectors.join(", ");
  if (!header) return layOutDeclarations(node.declarations, indent);

  const inner = indent + INDENT;
  const declarations = layOutDeclarations(node.declarations, inner);
  const children = "children" in node ? layOut(node.children, inner) : "";
  return `${indent}${header}{\n${declarations}${children}${indent}}\n`;
}

function layOutDeclarations(declarations: readonly Declaration[], indent: string): string {
  return declarations.map(({ property, value }) => `${indent}${property}: ${value};\n`).join("");
}
