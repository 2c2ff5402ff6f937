/** One character as a CSS escape. The space ends the escape, and is part of it. */
export function hexEscape(char: string): string {
  return `\\${char.charCodeAt(0).toString(16)} `;
}
