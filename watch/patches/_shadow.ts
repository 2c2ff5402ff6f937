import type { Slots } from "../_values.ts";
import { copyBranch, copyValue } from "./_json_tree.ts";

// A shadow is a private copy of a watched object that holds what patches have told so far.

const origins = /* @__PURE__ */ new WeakMap<object, object>();

export function createShadow(obj: object): Slots {
  return copyBranch(obj, undefined, origins);
}

/** Copies a value that is to go into a shadow, below the copies of `ancestors`. */
export function shadowValue(value: unknown, ancestors: Set<unknown>): unknown {
  return copyValue(value, ancestors, origins);
}

/** The object that a branch of a shadow was copied from. */
export function originOf(shadow: unknown): object | undefined {
  return origins.get(shadow as object);
}
