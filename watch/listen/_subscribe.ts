import type { Watch } from "../graph/_node.ts";
import type { Subscriber } from "./_queue.ts";
import type { WatchedPath } from "./watched_path.ts";

export function createSubscriber(
  watch: Watch,
  listener: Subscriber["listener"],
  oncePerBatch = false,
): Subscriber {
  checkListener(listener);
  if (watch.ended) {
    throw new Error("Cannot add a listener to a disposed watcher: call watchObj again");
  }
  return { listener, watch, oncePerBatch, active: true };
}

export function checkListener(listener: unknown): void {
  if (typeof listener !== "function") {
    throw new TypeError(`Cannot add listener ${String(listener)}: pass a function`);
  }
}

/** Ends a watch that has neither references nor listeners left. */
export function endIfUnused(watch: Watch): void {
  if (watch.references <= 0 && !watch.observers.size) watch.watcher.dispose();
}

/** Gives back a listener's reference. Unlike `stopWatchingObj`, it ends no other listener. */
export function releaseReference(watch: Watch): void {
  if (watch.ended) return;
  watch.references--;
  endIfUnused(watch);
}

/** A handle that runs `release` the first time it is disposed. */
export function createHandle(release: () => void): WatchedPath {
  let disposed = false;
  const dispose = () => {
    if (disposed) return;
    disposed = true;
    release();
  };
  // Compilers lower `using` to the registered symbol where the engine has none of its own.
  const key: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");
  return { dispose, [key]: dispose } as unknown as WatchedPath;
}
