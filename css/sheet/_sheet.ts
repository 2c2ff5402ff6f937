import { type Mount, placeEntry, removeTags, withdrawEntry } from "./_dom_back_end.ts";
import type { Entry } from "./_entry.ts";

/**
 * Keyed CSS in cascade order. The entries are all that the text back end needs; where there is a
 * document, the DOM back end mirrors them. Operations are functions, so bundles drop unused ones.
 */
export interface Sheet extends Omit<Mount, "root"> {
  /** In order of first insertion. */
  readonly entries: Map<string, Entry>;
  /** Default: the global document, if there is one at the time of use. */
  root?: Document | ShadowRoot;
  /** Rewrites CSS on its way in, as a layer does. */
  readonly wrap?: (css: string) => string;
}

/** A sheet with no entries and no options. */
export function emptySheet(): Sheet {
  return { id: "", entries: new Map(), tags: [], slots: new Map() };
}

/** The sheet behind the top-level functions. On a server, all requests share it. */
export const sharedSheet: Sheet = /* @__PURE__ */ emptySheet();

/** Inserts CSS, or replaces in place what the key held. Putting the same again does nothing. */
export function putEntry(sheet: Sheet, key: string, css: string, order: number): Entry {
  const entry = { key, css: sheet.wrap?.(css) ?? css, order };
  const previous = sheet.entries.get(key);
  if (previous?.order !== order) sheet.entries.delete(key);
  else if (previous.css === entry.css) return previous;
  sheet.entries.set(key, entry);
  if (isMounted(sheet)) placeEntry(sheet, entry);
  return entry;
}

/** Removes one entry's rules, and no others. */
export function removeEntry(sheet: Sheet, key: string): void {
  sheet.entries.delete(key);
  if (isMounted(sheet)) withdrawEntry(sheet, key);
}

/** Removes every entry and tag, a server's too. The sheet can be filled again. */
export function clearSheet(sheet: Sheet): void {
  sheet.entries.clear();
  if (isMounted(sheet)) removeTags(sheet);
}

function isMounted(sheet: Sheet): sheet is Sheet & Mount {
  return !!(sheet.root ??= globalThis.document);
}
