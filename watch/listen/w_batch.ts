import { runBatch } from "./_queue.ts";

/**
 * Runs `action` and returns its result. Changes take effect at once, but listeners are called only
 * when the outermost batch returns or throws: a path listener once, for the last change, and other
 * listeners for each. A batch does not last across an `await`.
 */
export function wBatch<T>(action: () => T): T {
  return runBatch(action);
}
