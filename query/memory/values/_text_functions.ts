/** The functions of text. Their caller deals with null, so they never see it. */
export const TEXT_FUNCTIONS = {
  // Databases lower each letter alone, so a sigma at the end of a word stays the ordinary one.
  lower: (text: string) => text.replaceAll("Σ", "σ").toLowerCase(),
  upper: (text: string) => text.toUpperCase(),
  len: (text: string) => [...text].length,
  trim: (text: string) => trimStart(trimEnd(text)),
  ltrim: trimStart,
  rtrim: trimEnd,
  reverse: (text: string) => [...text].reverse().join(""),
  replace: (text: string, from: string, to: string) => from ? text.split(from).join(to) : text,
};

/** SQL trims spaces only. */
function trimStart(text: string): string {
  return text.replace(/^ +/, "");
}

function trimEnd(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}
