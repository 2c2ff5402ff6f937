import { NAMED_COLORS } from "./_named_colors.ts";
import { readColorFunction } from "./_read_color_function.ts";
import type { Color, ColorChannels } from "./color.ts";

/** Channels with their alpha filled in. */
export type Rgba = Required<ColorChannels>;

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;

/** The channels of a colour. Text is read to eight bits a channel, as browsers read it. */
export function readColor(color: Color): Rgba {
  const rgba = typeof color === "string" ? readText(color) : readChannels(color);
  if (rgba) return rgba;
  throw new TypeError(
    `Cannot read color ${JSON.stringify(color)}: give a CSS name, hex, rgb(), hsl(), ` +
      "or { r, g, b } from 0 to 255",
  );
}

function readText(color: string): Rgba | undefined {
  const text = color.trim().toLowerCase();
  if (Object.hasOwn(NAMED_COLORS, text)) return readHex(NAMED_COLORS[text]);
  return HEX.test(text) ? readHex(text.slice(1)) : readColorFunction(text);
}

function readHex(digits: string): Rgba {
  const pairs = digits.length > 4 ? digits.match(/../g)! : [...digits].map((one) => one + one);
  const [r, g, b, alpha = 255] = pairs.map((pair) => parseInt(pair, 16));
  return { r, g, b, a: alpha / 255 };
}

function readChannels(color: ColorChannels | undefined): Rgba | undefined {
  if (!color) return;
  const { r, g, b, a = 1 } = color;
  const isUpTo = (max: number, value: number) =>
    typeof value === "number" && value >= 0 && value <= max;
  if (isUpTo(255, r) && isUpTo(255, g) && isUpTo(255, b) && isUpTo(1, a)) return { r, g, b, a };
}
