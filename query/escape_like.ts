/**
 * Makes text match only itself in a `like` or `ilike` pattern.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { escapeLike } from "@keelson/kit/query";
 *
 * assert.equal(`%${escapeLike("50%")}%`, "%50\\%%");
 * ```
 */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}
