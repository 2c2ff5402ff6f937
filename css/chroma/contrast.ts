import { readColor } from "./_read_color.ts";
import type { Color } from "./color.ts";

/** The WCAG 2 contrast ratio of two colours, in either order, from 1 to 21. Alpha is ignored. */
export function contrast(first: Color, second: Color): number {
  const levels = [first, second].map((color) => relativeLuminance(color) + 0.05);
  return Math.max(...levels) / Math.min(...levels);
}

/** Unlike `luminance`, WCAG weighs the channels after undoing their gamma. */
function relativeLuminance(color: Color): number {
  const { r, g, b } = readColor(color);
  return 0.2126 * toLinear(r) + 0.7152 * toLinear(g) + 0.0722 * toLinear(b);
}

function toLinear(channel: number): number {
  const level = channel / 255;
  return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
}
