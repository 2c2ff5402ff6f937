/** Puts text between `mark`s, doubling those within it. */
export function quote(text: string, mark: string): string {
  return mark + (text.includes(mark) ? text.replaceAll(mark, mark + mark) : text) + mark;
}
