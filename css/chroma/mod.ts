/**
 * Lightens, darkens, fades and measures CSS colours.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { contrast, fade, isDark, lighten } from "@keelson/kit/css/chroma";
 *
 * assert.equal(lighten("#dabb1e", 0.2), "#e1c84b");
 * assert.equal(fade("hsl(0 100% 50%)", 40), "#ff000066");
 * assert.ok(isDark("navy") && contrast("navy", "white") > 7);
 * ```
 *
 * @module
 */

export { darken, fade, lighten } from "./adjust.ts";
export type { Color, ColorChannels } from "./color.ts";
export { contrast } from "./contrast.ts";
export { isBright, isDark, luminance } from "./luminance.ts";
