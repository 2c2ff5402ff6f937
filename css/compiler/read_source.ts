import { CssSyntaxError } from "./css_syntax_error.ts";
import type { SourceNode } from "./nodes.ts";
import { readStatement, stray, unclosed } from "./read_statement.ts";
import { splitLines } from "./split_lines.ts";
import { matchAt } from "./tokens.ts";

const MAX_DEPTH = 100;

// What may lie between statements. The words are what `${condition && "…"}` leaves behind.
const FILLER = /(?:[\s;]+|\/\/.*|\/\*[^]*?\*\/|(?:false|undefined|null)+(?!-?\w|\s*[{,]))*/y;
const STRAY_PREFIX = /^(?:(?:false|undefined|null) ?)+/;
const DECLARATION = /^((?:\\[^]|[^\s\\:/])+)(?:\s|\/\*(?:(?!\*\/)[^])*\*\/)*:[ \t\n\r\f]*([^]*)/;
// Most statements are this simple, and need no tokens: single spaces and flat parentheses.
const PLAIN_DECLARATION =
  /(?!false|undefined|null)([\w-]+): ?((?:[\w#%.,!-]|\([\w#%.,! -]*\)| (?=[\w#.!-]))+);\s*/y;

/**
 * Reads the source into a tree of blocks and declarations. This is the guard around stylis, which
 * reports no errors, moves declarations ahead of nested rules and rewrites some values.
 */
export function readSource(source: string): SourceNode[] {
  const outer: { body: SourceNode[]; brace: number }[] = [];
  let body: SourceNode[] = [];
  let offset = 0;

  while (offset < source.length) {
    const plain = matchAt(PLAIN_DECLARATION, source, offset);
    if (plain) {
      addDeclaration(body, plain[1], plain[2].trimStart(), offset);
      offset += plain[0].length;
      continue;
    }
    const filler = matchAt(FILLER, source, offset)![0];
    if (filler) {
      offset += filler.length;
    } else if (source[offset] === "}") {
      if (!outer.length) throw stray(source, offset);
      body = outer.pop()!.body;
      offset++;
    } else {
      const { lines, end } = readStatement(source, offset);
      const opensBlock = source[end] === "{";
      const parts = splitLines(lines, opensBlock);
      const header = opensBlock ? parts.pop()! : "";
      for (const part of parts) addStatement(body, part, offset);
      if (opensBlock) {
        if (outer.push({ body, brace: end }) > MAX_DEPTH) {
          throw new CssSyntaxError(`over ${MAX_DEPTH} levels deep; nest less`, source, end);
        }
        const inner: SourceNode[] = [];
        body.push({ header: header, offset, body: inner });
        body = inner;
      }
      offset = opensBlock ? end + 1 : end;
    }
  }
  if (outer.length) throw unclosed(source, outer.pop()!.brace);
  return body;
}

/** Adds an at-rule or a declaration. Anything else is dropped, as a browser would drop it. */
function addStatement(body: SourceNode[], text: string, offset: number): void {
  if (text[0] === "@") {
    body.push({ statement: text });
    return;
  }
  const [, property, value] = DECLARATION.exec(text.replace(STRAY_PREFIX, "")) ?? [];
  // An empty custom property is a value, which older browsers accept only as a space.
  if (value || property?.startsWith("--")) addDeclaration(body, property, value || " ", offset);
}

function addDeclaration(body: SourceNode[], property: string, value: string, offset: number): void {
  const last = body.at(-1);
  if (last && "declarations" in last) last.declarations.push({ property, value });
  else body.push({ declarations: [{ property, value }], offset });
}
