import { isObject } from "../_values.ts";
import { observe } from "../listen/_observe.ts";
import { enqueue } from "../listen/_queue.ts";
import type { WatchedPath } from "../listen/watched_path.ts";
import type { Watchable } from "../watch_obj.ts";
import { PatchWriter, type Place } from "./_patch_writer.ts";
import { createShadow } from "./_shadow.ts";
import { writeChange } from "./_write_change.ts";
import type { ObjPatchListener } from "./obj_patch.ts";

/**
 * Calls `listener` for each change at or below `obj`, with an RFC 6902 patch, its inverse and the
 * event's source. Values are copied at the moment of the change, also in a batch or a listener.
 * It keeps one copy of `obj` until disposed.
 */
export function watchObjPatches<T extends Watchable>(
  obj: T,
  listener: ObjPatchListener,
): WatchedPath {
  // `observe` refuses anything but an object.
  const root: Place = { shadow: isObject(obj) ? createShadow(obj) : {}, pointer: "" };
  /** Outlives a change that cannot be copied, so that the next patch makes up for it. */
  let unfinished: PatchWriter | undefined;
  return observe(obj, listener, (subscriber, route, change) => {
    const isBehind = !!unfinished;
    const writer = unfinished ??= new PatchWriter();
    if (isBehind) writer.reconcile(root, createShadow(obj));
    else writeChange(writer, root, route, change);
    unfinished = undefined;
    if (writer.patch.length) enqueue(subscriber, writer.patch, writer.inverse, change.event.source);
  });
}
