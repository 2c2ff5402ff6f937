import { moveItems } from "../_arrays.ts";
import type { Key } from "../_values.ts";
import { announce, noteOperation } from "../graph/_announce.ts";
import { relinkMove } from "../graph/_relink.ts";
import { checkResizable, inRange, isPresent } from "./_array_checks.ts";

/** Moves `count` items so that the first ends up at `toIndex`. Out of range, returns `false`. */
export function wAryMove<T extends unknown[]>(
  array: T | null | undefined,
  fromIndex: number,
  toIndex: number,
  count = 1,
  source?: unknown,
): boolean {
  if (!isPresent(array) || count < 1) return false;
  if (!inRange(array, fromIndex, count) || !inRange(array, toIndex, count)) return false;
  if (fromIndex === toIndex) return true;
  checkResizable(array);

  const start = Math.min(fromIndex, toIndex);
  const before = array.slice(start, Math.max(fromIndex, toIndex) + count);
  moveItems(array, fromIndex, toIndex, count);
  const node = noteOperation(array);
  if (!node) return true;
  if (node.entered) relinkMove(node, fromIndex, toIndex, count);
  announce(node, {
    event: { type: "aryMove", fromIndex, toIndex, count, source },
    key: toIndex,
    changedKeys() {
      const keys: Key[] = [];
      for (const [offset, item] of before.entries()) {
        if (!Object.is(item, array[start + offset])) keys.push(start + offset);
      }
      return keys;
    },
  });
  return true;
}
