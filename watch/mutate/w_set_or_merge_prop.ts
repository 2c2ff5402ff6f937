import { isPlainObject, type Slots } from "../_values.ts";
import { runBatch } from "../listen/_queue.ts";
import { wDeleteProp } from "./w_delete_prop.ts";
import { wSetProp } from "./w_set_prop.ts";

/**
 * Like `wSetProp`, but a plain object that is already there is made equal to `value` in place, in
 * one batch of events for what differs. An array is kept if equal and otherwise replaced, and so
 * is an object that is frozen or sealed. Returns `value`.
 */
export function wSetOrMergeProp<T, P extends keyof T>(
  obj: T | null | undefined,
  prop: P,
  value: T[P],
  source?: unknown,
): T[P] {
  if (obj) runBatch(() => merge(obj as Slots, prop, value, source));
  return value;
}

function merge(root: Slots, rootKey: PropertyKey, rootValue: unknown, source: unknown): void {
  // An object held in two places can be made equal to only one new value.
  const mergedWith = new Map<Slots, Slots>();
  const pending: [Slots, PropertyKey, unknown][] = [[root, rootKey, rootValue]];
  for (const [holder, key, value] of pending) {
    const exists = key === "__proto__" ? Object.hasOwn(holder, key) : key in holder;
    const current = exists ? holder[key] : undefined;
    if (exists && Object.is(current, value)) {
      if (isPlainObject(current) && !mergedWith.has(current)) mergedWith.set(current, current);
    } else if (!isPlainObject(current) || !isPlainObject(value) || !Object.isExtensible(current)) {
      if (!exists || !isEqual(current, value)) wSetProp(holder, key, value, source);
    } else if (!mergedWith.has(current)) {
      mergedWith.set(current, value);
      for (const old of Object.keys(current)) {
        if (!Object.hasOwn(value, old)) wDeleteProp(current, old, source);
      }
      for (const [name, item] of Object.entries(value)) pending.push([current, name, item]);
    } else if (!isEqual(mergedWith.get(current), value)) {
      wSetProp(holder, key, value, source);
    }
  }
}

/** Compares plain objects and arrays by content, and everything else by identity. */
function isEqual(first: unknown, second: unknown): boolean {
  const compared = new Map<unknown, Set<unknown>>();
  const pending = [[first, second]];
  for (const [a, b] of pending) {
    if (Object.is(a, b) || compared.get(a)?.has(b)) continue;
    const alike = Array.isArray(a)
      ? Array.isArray(b) && a.length === b.length
      : isPlainObject(a) && isPlainObject(b);
    if (!alike) return false;
    compared.set(a, (compared.get(a) ?? new Set()).add(b));
    const keys = Object.keys(a as Slots);
    if (keys.length !== Object.keys(b as Slots).length) return false;
    for (const key of keys) {
      if (!Object.hasOwn(b as Slots, key)) return false;
      pending.push([(a as Slots)[key], (b as Slots)[key]]);
    }
  }
  return true;
}
