import { join } from "node:path";
import { remove } from "../system/_fs.ts";

const CACHES = ["node_modules/.cache", "node_modules/.vite"];

/** Removes what bundlers have cached in a target. */
export function deleteCaches(target: string): void {
  for (const cache of CACHES) remove(join(target, cache));
}
