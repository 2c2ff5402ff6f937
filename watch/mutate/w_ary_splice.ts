import { inRange, isPresent } from "./_array_checks.ts";
import { splice } from "./_splice.ts";

/** Replaces `deleteCount` items at `index` with `values`. Out of range, returns `false`. */
export function wArySplice<T extends unknown[]>(
  array: T | null | undefined,
  index: number,
  deleteCount: number,
  ...values: T[number][]
): boolean {
  return wArySpliceWithSource(undefined, array, index, deleteCount, values);
}

/** `wArySplice` with a source for the event, and any number of values. */
export function wArySpliceWithSource<T extends unknown[]>(
  source: unknown,
  array: T | null | undefined,
  index: number,
  deleteCount: number,
  values: T[number][],
): boolean {
  if (!isPresent(array) || !inRange(array, index, deleteCount)) return false;
  const changesNothing = deleteCount === values.length &&
    values.every((value, offset) => Object.is(value, array[index + offset]));
  // Copied, since the caller may change its list before a batch delivers the event.
  if (!changesNothing) splice(array, index, deleteCount, [...values], source);
  return true;
}

/** Appends values to an array. */
export function wAryPush<T extends unknown[]>(
  array: T | null | undefined,
  ...values: T[number][]
): void {
  if (isPresent(array)) splice(array, array.length, 0, values, undefined);
}

/** Removes the first item that is `value`, and tells whether there was one. */
export function wAryRemove<T extends unknown[]>(
  array: T | null | undefined,
  value: unknown,
): boolean {
  if (!isPresent(array)) return false;
  const index = Number.isNaN(value) ? array.findIndex(Number.isNaN) : array.indexOf(value);
  return wAryRemoveAt(array, index);
}

/** Removes `count` items from `index` on. Unless all are there, returns `false` and removes none. */
export function wAryRemoveAt<T extends unknown[]>(
  array: T | null | undefined,
  index: number,
  count = 1,
): boolean {
  return count > 0 && wArySplice(array, index, count);
}
