import { spliceAll } from "../_arrays.ts";
import type { Key } from "../_values.ts";
import { announce, noteOperation } from "../graph/_announce.ts";
import { relinkSplice } from "../graph/_relink.ts";
import { checkResizable } from "./_array_checks.ts";

/** Splices a range known to be in the array. `values` becomes part of the event. */
export function splice(
  array: unknown[],
  index: number,
  deleteCount: number,
  values: unknown[],
  source: unknown,
): void {
  if (!deleteCount && !values.length) return;
  checkResizable(array);
  const removed = spliceAll(array, index, deleteCount, values);
  const node = noteOperation(array);
  if (!node) return;
  if (node.entered) relinkSplice(node, index, deleteCount, values);
  announce(node, {
    event: { type: "aryChange", index, deleteCount, values, removed, source },
    key: index,
    changedKeys() {
      const growth = values.length - deleteCount;
      const oldLength = array.length - growth;
      const end = growth ? Math.max(array.length, oldLength) : index + deleteCount;
      const keys: Key[] = growth ? ["length"] : [];
      for (let at = index; at < end; at++) {
        const before = at < index + deleteCount ? removed[at - index] : array[at + growth];
        if (!Object.is(before, array[at])) keys.push(at);
      }
      return keys;
    },
  });
}
