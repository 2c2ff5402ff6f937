/**
 * Named styles for the `style` prop, with no style sheet. `componentBindCss`, from
 * `@keelson/kit/css/preact` or `@keelson/kit/css/react`, applies them by `className`.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { createCss } from "@keelson/kit/css/inline";
 *
 * const css = createCss({
 *   tab: { padding: 8, color: "gray" },
 *   tint: (color: string) => ({ color }),
 * });
 * assert.deepEqual(css("tab", ["tint", "teal"]), { padding: "8px", color: "teal" });
 * ```
 *
 * @module
 */
export { createCss } from "./create_css.ts";
export { setGlobalStyle } from "./global_styles.ts";
export type {
  InlineCss,
  InlineStyle,
  Style,
  StyleFunction,
  StyleName,
  StyleSet,
} from "./style_set.ts";
