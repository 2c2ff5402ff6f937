import { nodeOf } from "../graph/_node_of.ts";
import type { CheckedPath, ObjPath, PathValue } from "../obj_path.ts";
import type { ObjRecursiveListenerOptionalEvt } from "../obj_watch_evt.ts";
import { type Watchable, watchObj } from "../watch_obj.ts";
import { createHandle, releaseReference } from "./_subscribe.ts";
import type { PathWatchOptions, WatchedPath } from "./watched_path.ts";

/** Watches one path as `ObjWatcher.watchPath` does, and holds a reference until disposed. */
export function watchObjAtPath<T extends Watchable, const P extends ObjPath>(
  obj: T,
  path: CheckedPath<T, P>,
  listener: ObjRecursiveListenerOptionalEvt<PathValue<T, P>>,
  options?: PathWatchOptions,
): WatchedPath {
  const watcher = watchObj(obj);
  const watch = nodeOf(obj).watch!;
  try {
    const watched = watcher.watchPath<P>(path, listener, options);
    return createHandle(() => {
      watched.dispose();
      releaseReference(watch);
    });
  } catch (error) {
    releaseReference(watch);
    throw error;
  }
}
