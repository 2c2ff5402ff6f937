const QUOTED = /^(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)')$/;
const ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;

/** The text of a pseudo-element, from plain text or a CSS string. Nothing if it has no box. */
export function readContent(content: string | undefined): string | undefined {
  if (content === undefined || content === "none" || content === "normal") return;
  const quoted = QUOTED.exec(content);
  if (!quoted) return content;
  return (quoted[1] ?? quoted[2]).replace(ESCAPE, (_, hex: string, character?: string) => {
    const code = parseInt(hex, 16);
    return character ?? (code && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd");
  });
}
