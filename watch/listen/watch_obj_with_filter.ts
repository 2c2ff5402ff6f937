import { isObject, type Key } from "../_values.ts";
import type { Change, Route } from "../graph/_node.ts";
import type { ObjRecursiveListener, ObjWatchEvt } from "../obj_watch_evt.ts";
import type { Watchable } from "../watch_obj.ts";
import { addFilter } from "./_filter_index.ts";
import { matchFilter } from "./_match_filter.ts";
import { observe } from "./_observe.ts";
import { enqueue, type Subscriber } from "./_queue.ts";
import { checkListener } from "./_subscribe.ts";
import type { ObjWatchFilter } from "./obj_watch_filter.ts";
import type { PathWatchOptions, WatchedPath } from "./watched_path.ts";

/**
 * Calls `listener` with the changed value, once for each event that the filter picks. The filter
 * alone sets the depth and there is no first call, whatever the options.
 */
export function watchObjWithFilter<T extends Watchable>(
  obj: T,
  filter: NoInfer<ObjWatchFilter<T>>,
  listener: ObjRecursiveListener,
  _options?: PathWatchOptions,
): WatchedPath {
  checkListener(listener);
  if (!isObject(filter)) {
    throw new TypeError(`Cannot watch with filter ${String(filter)}: pass an object of rules`);
  }
  // A filter's functions are the user's code, so they run from the queue as listeners do.
  const deliver = (value: unknown, event: ObjWatchEvt, [route, keys]: [Route, Key[]]) => {
    const reversePath = matchFilter(filter, route, event, keys);
    if (reversePath) listener(value, event, reversePath);
  };
  const notice = (subscriber: Subscriber, route: Route, { event, key, changedKeys }: Change) => {
    let origin = route;
    while (origin.below) origin = origin.below;
    const value = key === null ? origin.node.obj : origin.node.obj[key];
    enqueue(subscriber, value, event, [route, changedKeys?.() ?? (key === null ? [] : [key])]);
  };
  return observe(obj, deliver, notice, (watch, observer) => addFilter(watch, filter, observer));
}
