import type { ObjPath } from "./obj_path.ts";

/** Any object or array, seen as its keys. */
export type Slots = Record<PropertyKey, unknown>;

/** A key in a path: a number for an array index, otherwise a string. */
export type Key = string | number;

export function isObject(value: unknown): value is Slots {
  return typeof value === "object" && value !== null;
}

/** Whether a value is an object literal, from this realm or another, or has no prototype. */
export function isPlainObject(value: unknown): value is Slots {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

export function readKey(holder: unknown, key: PropertyKey): unknown {
  return (holder as Slots | undefined)?.[key];
}

/** Spells a property as paths do, so that `"0"` and `0` name the same slot. */
export function toKey(obj: object, prop: PropertyKey): Key {
  if (typeof prop === "symbol") return prop as unknown as Key;
  if (!Array.isArray(obj)) return `${prop}`;
  const index = +prop >>> 0;
  return index === prop || `${index}` === prop ? index : `${prop}`;
}

export function splitPath(path: ObjPath): Key[] {
  if (typeof path === "string") return path.split(".");
  if (Array.isArray(path)) return [...path];
  throw new TypeError(`Cannot watch path ${String(path)}: pass a dotted string or an array`);
}

/** Far fewer than any engine accepts in one call. */
const MAX_ARGUMENTS = 8192;

/** `Array.prototype.splice` for any number of items. */
export function spliceAll<T>(array: T[], index: number, deleteCount: number, items: T[]): T[] {
  // Pushing is by far the most common splice, and engines make it much faster.
  if (index === array.length) {
    for (const item of items) array.push(item);
    return [];
  }
  if (deleteCount === items.length) {
    // Overwritten in place, so that the items behind are not shifted there and back.
    const replaced = array.slice(index, index + deleteCount);
    for (const item of items) array[index++] = item;
    return replaced;
  }
  const removed = array.splice(index, deleteCount);
  for (let done = 0; done < items.length; done += MAX_ARGUMENTS) {
    array.splice(index + done, 0, ...items.slice(done, done + MAX_ARGUMENTS));
  }
  return removed;
}

/** Moves `count` items so that the first ends up at `to`, touching only those in between. */
export function moveItems(array: unknown[], from: number, to: number, count: number): void {
  const moved = array.slice(from, from + count);
  if (from < to) array.copyWithin(from, from + count, to + count);
  else array.copyWithin(to + count, to, from);
  spliceAll(array, to, count, moved);
}
