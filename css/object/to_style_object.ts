import { compileCss, type Declaration, type FlatNode, isMixin } from "../compiler/_mod.ts";
import type { CssObject } from "./css_object.ts";
import { toPropertyKey } from "./_property_name.ts";

type Block = Record<string, unknown>;

/**
 * Reads CSS text as a style object that means the same. Values are strings, fallbacks are arrays,
 * and nested selectors are flattened onto `&`. A key that must come again later, to keep its place
 * in the cascade, gains a trailing space.
 *
 * @throws {CssSyntaxError} If a brace, string or comment is unclosed or stray.
 */
export function toStyleObject(text: string): CssObject {
  const object: Block = {};
  addNodes(object, compileCss(text, isMixin(text) ? { parent: "&" } : {}));
  return object as CssObject;
}

function addNodes(block: Block, nodes: readonly FlatNode[]): void {
  for (const node of nodes) {
    if ("selectors" in node) {
      const key = node.selectors.join(",");
      addDeclarations(key === "&" || !key ? block : addBlock(block, key), node.declarations);
    } else if ("prelude" in node) {
      const inner = addBlock(block, node.prelude);
      addDeclarations(inner, node.declarations);
      addNodes(inner, node.children);
    } else {
      const [name] = node.statement.match(/^@[-\w]*/)!;
      addValue(block, name, node.statement.slice(name.length).trim());
    }
  }
}

function addDeclarations(block: Block, declarations: readonly Declaration[]): void {
  for (const { property, value } of declarations) {
    addValue(block, toPropertyKey(property), value);
  }
}

function addBlock(block: Block, key: string): Block {
  return block[unusedKey(block, key)] = {};
}

function addValue(block: Block, key: string, value: string): void {
  const last = Object.keys(block).at(-1);
  if (last?.trim() === key) block[last] = [block[last], value].flat();
  else block[unusedKey(block, key)] = value;
}

function unusedKey(block: Block, key: string): string {
  while (key in block) key += " ";
  return key;
}
