import { toKey } from "../_values.ts";
import { announce, noteOperation } from "../graph/_announce.ts";
import { relinkKey } from "../graph/_relink.ts";
import { runBatch } from "../listen/_queue.ts";

/** Deletes a property. Deleting one that the object does not own is no event. */
export function wDeleteProp<T, P extends keyof T>(
  obj: T | null | undefined,
  prop: P,
  source?: unknown,
): void {
  if (!obj || !Object.hasOwn(obj, prop)) return;
  const previous = obj[prop];
  delete obj[prop];
  const node = noteOperation(obj);
  if (!node) return;
  const key = toKey(obj, prop);
  if (node.entered) relinkKey(node, key, undefined);
  announce(node, { event: { type: "delete", prop, previous, source }, key });
}

/** Deletes every enumerable property, in one batch of `delete` events. */
export function wDeleteAllObjProps(obj: unknown, source?: unknown): void {
  if (!obj) return;
  runBatch(() => {
    for (const key of Object.keys(obj)) wDeleteProp(obj as Record<string, unknown>, key, source);
  });
}
