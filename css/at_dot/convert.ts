import { type AtDotBreakpoints, mediaQuery } from "./breakpoints.ts";

// Strings, comments, unquoted URLs and escapes match only to be stepped over; an unclosed one
// matches too, which keeps the pass linear. The groups are: sigil, name; size, direction.
const TOKEN =
  /@(?:(\.|@@?)([-\w\x80-\uffff]+)|((?:mobile|tablet|desktop)(?:Sm)?)(Up|Down)(?![-\w]))|"(?:\\[^]|[^"\\\n\r\f])*"?|'(?:\\[^]|[^'\\\n\r\f])*'?|\/\*[^]*?(?:\*\/|$)|[uU][rR][lL]\((?!\s*["'])(?:\\[^]|[^\\)])*|\\[^]/g;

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
  let css = "";
  let copied = 0;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(source));) {
    const { 1: sigil, 2: word, 3: size, 4: direction } = match;
    if (!sigil && !size) continue;
    css += source.slice(copied, match.index);
    copied = TOKEN.lastIndex;
    if (sigil === ".") css += "." + classOf(word);
    else if (sigil === "@") css += `var(--${name}-${word})`;
    else if (sigil) css += `${name}-${word}`;
    else css += mediaQuery(size, direction === "Up", breakpoints);
  }
  return css + source.slice(copied);
}
