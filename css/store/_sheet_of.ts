import type { Sheet } from "../sheet/_sheet.ts";
import type { Store } from "./store.ts";

/** The key of a store's sheet. */
export const SHEET: unique symbol = /* @__PURE__ */ Symbol();

/** The sheet behind a store, for components that write to it or render it. */
export function sheetOf(store: Store): Sheet {
  const sheet = (store as { [SHEET]?: Sheet } | undefined)?.[SHEET];
  if (!sheet) {
    throw new TypeError(`Cannot use "${String(store)}" as a store: give one from createStore()`);
  }
  return sheet;
}
