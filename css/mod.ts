/**
 * CSS-in-JS with no build step and no framework.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { atDotCss } from "@keelson/kit/css";
 *
 * const style = atDotCss({ name: "Card", css: "@.title.active{color:@@accent}" });
 *
 * assert.equal(style.title({ active: true }), "Card-title active");
 * assert.deepEqual(style.vars({ accent: "teal" }), { "--Card-accent": "teal" });
 * assert.equal(style.getParsed(), ".Card-title.active{color:var(--Card-accent)}");
 * ```
 *
 * @module
 */

export { atDotCss } from "./at_dot/at_dot_css.ts";
export type { AtDotBreakpoints } from "./at_dot/breakpoints.ts";
export type { ClassNameValue } from "./at_dot/class_names.ts";
export { type AtDotStyleCtrl, getAtDotCtrl } from "./at_dot/get_at_dot_ctrl.ts";
export type { StyleSheetOrder } from "./at_dot/order.ts";
export type {
  AtDotDefaults,
  AtDotMethods,
  AtDotOptions,
  AtDotSelector,
  AtDotSelectors,
  AtDotStyle,
} from "./at_dot/types.ts";
export type { AtDotValues, AtDotVariables } from "./at_dot/variables.ts";
