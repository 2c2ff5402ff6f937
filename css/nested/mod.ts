/**
 * A small preprocessor: nested CSS and mixins in, flat CSS text out.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import css from "@keelson/kit/css/nested";
 *
 * const underlined = css`&:hover{ text-decoration: underline }`;
 *
 * assert.equal(css`nav{ a{ ${underlined} } }`, "nav a:hover{\n  text-decoration: underline;\n}\n");
 * ```
 *
 * @module
 */

// Node gives the export named "module.exports" to `require`.
export { css, css as "module.exports", css as default, type NestedCss } from "./css.ts";
export type {
  CssNamedKeys,
  CssNestedKey,
  CssObject,
  CssProperties,
  CssValue,
} from "../object/css_object.ts";
export type {
  AtDotName,
  CssTag,
  Interpolation,
  Keyframes,
  NamedCss,
  Style,
} from "../store/style.ts";
