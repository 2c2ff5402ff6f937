import type { HttpQuery } from "../client/options.ts";

/** Values for a URL's query. Arrays repeat their key, and `undefined` is left out. */
export type RouteQuery = HttpQuery;

/** Where the user is. */
export interface RouteInfo {
  /** The path alone, percent-encoded: `/cats`. */
  readonly path: string;
  /** The decoded query. A repeated key gives an array. */
  readonly query: Readonly<Record<string, string | string[] | undefined>>;
  /** The fragment with its `#`, or an empty string. */
  readonly hash: string;
  /** Path, query and fragment, fit to pass to `push`: `/cats?age=2#top`. */
  readonly asPath: string;
}

/** Options of `open`. */
export interface UiRouterOpenOptions {
  /** The window to open the URL in, as a link's `target`. Default: `_blank`. */
  target?: string;
}

/** What a navigation was asked to do. A listener may change its fields. */
export type UiRouterAction =
  | { readonly type: "push" | "replace"; path: string; query?: RouteQuery }
  | { readonly type: "pop" }
  | { readonly type: "open"; uri: string; options?: UiRouterOpenOptions };

/** A navigation that is about to happen. */
export type UiRouterEvt = UiRouterAction & {
  /** Grows with each navigation. */
  readonly index: number;
  /** Set it to stop the navigation. */
  cancel: boolean;
  /** Free for a listener to leave notes for the next. */
  data?: Record<string | symbol, unknown>;
};

/** Runs before a navigation, which waits for a returned promise. */
export type UiRouterEvtListener = (evt: UiRouterEvt) => unknown;

/** Runs after the route has changed. */
export type RouteChangeListener = (route: RouteInfo) => void;
