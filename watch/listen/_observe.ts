import { enter } from "../graph/_link.ts";
import type { Change, Observer, Route, Watch } from "../graph/_node.ts";
import { nodeOf } from "../graph/_node_of.ts";
import { watchObj } from "../watch_obj.ts";
import type { Subscriber } from "./_queue.ts";
import { checkListener, createHandle, createSubscriber, releaseReference } from "./_subscribe.ts";
import type { WatchedPath } from "./watched_path.ts";

/**
 * Holds a reference to `obj`, and runs `notice` at the moment of each change at or below it.
 * `notice` takes what it needs from that moment and queues calls to `listener` with `enqueue`.
 * `attach` may narrow down the changes that it sees.
 */
export function observe(
  obj: object,
  listener: Subscriber["listener"],
  notice: (subscriber: Subscriber, route: Route, change: Change) => void,
  attach = attachToAll,
): WatchedPath {
  checkListener(listener);
  watchObj(obj);
  const node = nodeOf(obj);
  const watch = node.watch!;
  const subscriber = createSubscriber(watch, listener);
  const observer: Observer = (route, change) => notice(subscriber, route, change);
  enter(node);
  const detach = attach(watch, observer);
  return createHandle(() => {
    subscriber.active = false;
    detach();
    releaseReference(watch);
  });
}

function attachToAll(watch: Watch, observer: Observer): () => void {
  watch.observers.add(observer);
  return () => watch.observers.delete(observer);
}
