/** A listener's hold on an object. Works with `using`. */
export interface WatchedPath extends Disposable {
  /** Stops the listener, and drops any call still waiting for it. Safe to repeat. */
  dispose(): void;
}

/** How a path is watched. */
export interface PathWatchOptions {
  /** Also hear changes below the path. Default: `false`. */
  deep?: boolean;
  /** Leave out the first call, which passes the current value. Default: `false`. */
  skipInitCall?: boolean;
}
