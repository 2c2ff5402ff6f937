import { wDeleteProp } from "./w_delete_prop.ts";
import { wSetProp } from "./w_set_prop.ts";

/** Sets a property to its negation, and returns that; `false` when there is no object. */
export function wToggleProp<T, P extends keyof T>(
  obj: T | null | undefined,
  prop: P,
  source?: unknown,
): boolean {
  if (!obj) return false;
  const value = !obj[prop];
  wSetProp<T, P>(obj, prop, value as T[P], source);
  return value;
}

/** Sets a property, or deletes it when `value` is falsy. Returns `value`. */
export function wSetPropOrDeleteFalsy<T, P extends keyof T>(
  obj: T | null | undefined,
  prop: P,
  value: T[P],
  source?: unknown,
): T[P] {
  if (value) wSetProp(obj, prop, value, source);
  else wDeleteProp(obj, prop, source);
  return value;
}

/** Sets a property, or deletes it when `value` is `deleteWhen`, be it `NaN`. Returns `value`. */
export function wSetPropOrDeleteWhen<T, P extends keyof T>(
  obj: T | null | undefined,
  prop: P,
  value: T[P],
  deleteWhen: T[P],
  source?: unknown,
): T[P] {
  if (value === deleteWhen || Object.is(value, deleteWhen)) wDeleteProp(obj, prop, source);
  else wSetProp(obj, prop, value, source);
  return value;
}
