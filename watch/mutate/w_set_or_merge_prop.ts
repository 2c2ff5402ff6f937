import { isObject, isPlainObject, type Slots } from "../_values.ts";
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
  // The new value may reuse objects of the old one. Merging into those would change it midway.
  const incoming = containersIn(rootValue);
  // An object held in two places can be made equal to only one new value.
  const merged = new Set<Slots>();
  const pending: [Slots, PropertyKey, unknown][] = [[root, rootKey, rootValue]];
  const unmerged: typeof pending = [];
  for (const [holder, key, value] of pending) {
    const current = Object.hasOwn(holder, key) ? holder[key] : undefined;
    const canMerge = isPlainObject(current) && isPlainObject(value) &&
      Object.isExtensible(current) && !incoming.has(current) && !merged.has(current);
    if (!canMerge) {
      if (isObject(current)) unmerged.push([holder, key, value]);
      else wSetProp(holder, key, value, source);
      continue;
    }
    merged.add(current);
    for (const old of Object.keys(current)) {
      if (!Object.hasOwn(value, old)) wDeleteProp(current, old, source);
    }
    for (const [name, item] of Object.entries(value)) pending.push([current, name, item]);
  }
  // Compared last, since they may hold objects that the merge has changed.
  for (const [holder, key, value] of unmerged) {
    if (!isEqual(holder[key], value)) wSetProp(holder, key, value, source);
  }
}

function containersIn(root: unknown): Set<unknown> {
  const found = new Set([root]);
  for (const value of found) {
    if (!isPlainObject(value) && !Array.isArray(value)) continue;
    for (const item of Object.values(value)) if (isObject(item)) found.add(item);
  }
  return found;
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
