/**
 * A Vite plugin with which the dev server follows the packages that pkhub links. Vite alone does
 * not watch `node_modules`, and lets the browser keep what it serves from there.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { pkhub } from "@keelson/kit/hub/vite";
 *
 * const viteConfig = { plugins: [pkhub()] };
 *
 * assert.equal(viteConfig.plugins[0].apply, "serve");
 * ```
 *
 * @module
 */
export { pkhub } from "./vite/pkhub.ts";
export type { PkhubPlugin, PkhubViteConfig, ViteServer } from "./vite/vite_types.ts";
