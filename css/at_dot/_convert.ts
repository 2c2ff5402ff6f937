import { type AtDotBreakpoints, mediaQuery } from "./breakpoints.ts";

// Strings, comments, unquoted URLs and escapes match only to be stepped over; an unclosed one
// matches too, which keeps the pass linear.
const TOKEN =
  /@(?:\.|@@?)[-\w\x80-\uffff]+|@\w+(?:Up|Down)\b|"(?:\\[^]|[^"\\\n\r\f])*"?|'(?:\\[^]|[^'\\\n\r\f])*'?|\/\*[^]*?(?:\*\/|$)|[uU][rR][lL]\((?!\s*["'])(?:\\[^]|[^\\)])*|\\[^]/g;

/**
 * Turns at-dot text into CSS in one pass.
 *
 * @param classOf Is told of each `@.selector`, and answers with its class name.
 */
export function convert(
  source: string,
  name: string,
  classOf: (selector: string) => string,
  breakpoints?: AtDotBreakpoints,
): string {
  return source.replace(TOKEN, (token) => {
    if (token[0] !== "@") return token;
    if (token[1] === ".") return "." + classOf(token.slice(2));
    if (token[2] === "@") return `${name}-${token.slice(3)}`;
    if (token[1] === "@") return `var(--${name}-${token.slice(2)})`;
    return mediaQuery(token, breakpoints);
  });
}
