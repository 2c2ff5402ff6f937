import { isObject } from "./_values.ts";
import { findNode } from "./graph/_node_of.ts";
import { ObjWatcher } from "./obj_watcher.ts";

/** What can be watched: an object, an array or an instance. */
export type Watchable = object;

/** Returns the object's watcher, creating it if need be, and counts one reference to it. */
export function watchObj<T extends Watchable>(obj: T): ObjWatcher<T> {
  const watcher = getObjWatcher(obj) ?? new ObjWatcher(obj);
  findNode(obj)!.watch!.references++;
  return watcher;
}

/** Gives back one reference, and returns the watcher if there was one. The last disposes it. */
export function stopWatchingObj<T>(obj: T): ObjWatcher<T> | undefined {
  const watcher = getObjWatcher(obj);
  if (watcher && --findNode(obj as object)!.watch!.references <= 0) watcher.dispose();
  return watcher;
}

/** Finds an object's watcher, or with `autoCreate` makes one, without counting a reference. */
export function getObjWatcher<T>(obj: T, autoCreate = false): ObjWatcher<T> | undefined {
  if (!isObject(obj)) return undefined;
  const watcher = findNode(obj)?.watch?.watcher as ObjWatcher<T> | undefined;
  return watcher ?? (autoCreate ? new ObjWatcher<T>(obj) : undefined);
}
