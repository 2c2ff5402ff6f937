// The pieces of CSS inside which punctuation means nothing.
const STRING = /"(?:\\\r\n|\\[^]|[^"\\\n\r\f])*"|'(?:\\\r\n|\\[^]|[^'\\\n\r\f])*'/;
const ESCAPE = /\\[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\\[^]/;
const UNQUOTED_URL = /url\((?:\\[^]|[^"'\\()])*\)/;
const COMMENT = /\/\*[^]*?\*\//;

/** Matches a whole string, escape, unquoted URL or block comment, or else `other`. */
export function literalOr(other: RegExp, flags: string): RegExp {
  const patterns = [STRING, ESCAPE, UNQUOTED_URL, COMMENT, other];
  return new RegExp(patterns.map((pattern) => pattern.source).join("|"), `i${flags}`);
}

/** Matches a sticky pattern at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Where a sticky pattern's match at `offset` ends, or 0 if there is none. It allocates nothing. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
