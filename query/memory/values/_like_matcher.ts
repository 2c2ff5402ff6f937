import { type Place, refuse } from "../../tree/_place.ts";

/** One match costs up to the text's length times the pattern's, and cannot be interrupted. */
const MAX_LENGTH = 1000;

/**
 * Compiles a `like` pattern. It looks for the pieces between the `%` one after another, since a
 * single regular expression could take exponential time.
 */
export function likeMatcher(pattern: string, at: Place): (text: string) => boolean {
  if (pattern.length > MAX_LENGTH) {
    refuse("limit", at, `the pattern has over ${MAX_LENGTH} characters`);
  }
  const sources = [""];
  for (const [token, escaped] of pattern.matchAll(/\\(.)|./gsu)) {
    const exact = `\\u{${(escaped ?? token).codePointAt(0)!.toString(16)}}`;
    if (token === "%") sources.push("");
    else sources[sources.length - 1] += token === "_" ? "." : exact;
  }
  sources[sources.length - 1] += "$";
  const pieces = sources.map((source, index) => new RegExp(source, index === 0 ? "ysu" : "gsu"));

  return (text) => {
    let position = 0;
    for (const piece of pieces) {
      piece.lastIndex = position;
      if (!piece.test(text)) return false;
      position = piece.lastIndex;
    }
    return true;
  };
}
