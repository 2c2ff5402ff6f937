import { type Mount, mountSheet, placeEntry, withdrawEntry } from "./dom_back_end.ts";
import type { Entry } from "./entry.ts";

/**
 * Keyed CSS in cascade order. The entries are all that the text back end needs; where there is a
 * document, the DOM back end mirrors them. Operations are functions, so bundles drop unused ones.
 */
export interface Sheet {
  /** Pairs a server's tags with the client sheet that adopts them. */
  readonly id: string;
  /** In order of first insertion. */
  readonly entries: Map<string, Entry>;
  readonly target?: Document | ShadowRoot;
  readonly nonce?: string;
  /** Rewrites CSS on its way in, as a layer does. */
  readonly wrap?: (css: string) => string;
  mount?: Mount;
}

/** The sheet behind the top-level functions. On a server, all requests share it. */
export const sharedSheet: Sheet = { id: "", entries: /* @__PURE__ */ new Map() };

/** Inserts CSS, or replaces in place what the key held. Putting the same again does nothing. */
export function putEntry(sheet: Sheet, key: string, css: string, order: number): Entry {
  const entry = { key, css: sheet.wrap?.(css) ?? css, order };
  const previous = sheet.entries.get(key);
  if (previous?.css === entry.css && previous.order === order) return previous;
  if (previous?.order !== order) sheet.entries.delete(key);
  sheet.entries.set(key, entry);

  const root = sheet.target ?? globalThis.document;
  if (root) placeEntry(sheet.mount ??= mountSheet(root, sheet.id, sheet.nonce), entry);
  return entry;
}

/** Removes one entry's rules, and no others. */
export function removeEntry(sheet: Sheet, key: string): void {
  sheet.entries.delete(key);
  if (sheet.mount) withdrawEntry(sheet.mount, key);
}

/** Removes every entry and tag, adopted ones too. The sheet can be filled again. */
export function clearSheet(sheet: Sheet): void {
  sheet.entries.clear();
  for (const tag of sheet.mount?.tags ?? []) tag.element.remove();
  sheet.mount = undefined;
}
