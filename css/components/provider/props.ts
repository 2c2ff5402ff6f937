import type { Store } from "../../store/store.ts";
import type { Interpolation } from "../../store/style.ts";

/** What `CSSProvider` takes besides the props of its tag. */
export interface CSSProviderOwnProps<Tag> {
  /** The wrapper's tag. Default: `div`. */
  as?: Tag;
  /** Nested CSS as text or as an object, in which `&` is the wrapper. */
  css: Interpolation;
  /** The wrapper's id. Default: a generated one that starts with `cssp-style-`. */
  id?: string;
  /** Joined with `className`. */
  class?: string;
  /** Joined with `class`. */
  className?: string;
}

/** The props of `StoreProvider`, with the framework's type for children. */
export interface StoreProviderProps<Children> {
  /** Takes the rules of each `CSSProvider` below, and is what `useStore` gives there. */
  store: Store;
  /** The subtree. */
  children?: Children;
}

/** The props of `StyleSheets`. */
export interface StyleSheetsProps {
  /** Rendered after the top-level styles. Default: the provided store, if there is one. */
  store?: Store;
  /** The Content-Security-Policy nonce of every tag. Default: the store's. */
  nonce?: string;
}
