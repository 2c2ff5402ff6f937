/** Whether `count` items from `index` on lie inside the array. */
export function inRange(array: unknown[], index: number, count: number): boolean {
  return Number.isInteger(index) && Number.isInteger(count) &&
    index >= 0 && count >= 0 && index + count <= array.length;
}

/** Tells an array from `null` and `undefined`, which are ignored, and refuses anything else. */
export function isPresent<T>(array: T | null | undefined): array is T {
  if (array === null || array === undefined) return false;
  if (Array.isArray(array)) return true;
  throw new TypeError(`Cannot change the items of a value of type ${typeof array}: pass an array`);
}

/** The engine would refuse too, but only after shifting or removing some items. */
export function checkResizable(array: unknown[]): void {
  if (!Object.isExtensible(array)) {
    throw new TypeError("Cannot change a frozen or sealed array: replace it with a copy");
  }
}
