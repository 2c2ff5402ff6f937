import { isBlock } from "../object/to_css_text.ts";
import type { StyleSet } from "./style_set.ts";

/** Throws unless `styles` is an object of styles. */
export function checkStyleSet(styles: StyleSet): void {
  if (!isBlock(styles as unknown)) {
    throw new TypeError(`Cannot read "${String(styles)}" as styles: give an object of styles`);
  }
  for (const [name, style] of Object.entries<unknown>(styles)) {
    if (typeof style === "function" || isBlock(style)) continue;
    throw new TypeError(
      `Cannot read style "${name}": "${String(style)}" is not an object or a function`,
    );
  }
}
