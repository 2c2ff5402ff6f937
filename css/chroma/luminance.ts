import { readColor } from "./_read_color.ts";
import type { Color } from "./color.ts";

/** How bright a colour looks, from 0 to 1: `(299r + 587g + 114b) / 255000`. Alpha is ignored. */
export function luminance(color: Color): number {
  const { r, g, b } = readColor(color);
  return (299 * r + 587 * g + 114 * b) / 255000;
}

/** Whether a colour's {@linkcode luminance} is at most 0.5. */
export function isDark(color: Color): boolean {
  return luminance(color) <= 0.5;
}

/** Whether a colour's {@linkcode luminance} is above 0.5. */
export function isBright(color: Color): boolean {
  return !isDark(color);
}
