/**
 * What a web app needs between its database and its pixels: `scope`, `http`, `query`, `watch` and
 * `css` in one import. It loads no framework and touches no file system.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { createScope, defineService } from "@keelson/kit";
 *
 * const greeting = defineService("greeting", () => "Ahoy");
 * assert.equal(greeting(createScope()), "Ahoy");
 * ```
 *
 * @module
 */
export * from "./css/mod.ts";
export * from "./http/mod.ts";
export * from "./query/mod.ts";
export * from "./scope/mod.ts";
export * from "./watch/mod.ts";
