import type { ObjRecursiveListener } from "../obj_watch_evt.ts";
import type { Watchable } from "../watch_obj.ts";
import { observe } from "./_observe.ts";
import { enqueue } from "./_queue.ts";
import { reversePathOf } from "./_reverse_path.ts";
import type { PathWatchOptions, WatchedPath } from "./watched_path.ts";

/**
 * Calls `listener` with `obj` once for each event at or below it. An object held in several places
 * is reported by its shortest path. Whatever the options, it is deep and makes no first call.
 */
export function watchObjDeep<T extends Watchable>(
  obj: T,
  listener: ObjRecursiveListener<T>,
  _options?: PathWatchOptions,
): WatchedPath {
  return observe(obj, listener, (subscriber, route, { event }) => {
    enqueue(subscriber, obj, event, reversePathOf(route));
  });
}
