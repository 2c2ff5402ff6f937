/** Flat CSS that is inserted, replaced and removed as a whole. */
export interface Entry {
  /** An at-dot style's name. The keys of other kinds start with a sign, such as `.` or `#`. */
  readonly key: string;
  readonly css: string;
  /** A higher order comes later in the cascade. Equal orders keep their order of insertion. */
  readonly order: number;
}

/** The order of an entry whose author gave none. */
export const DEFAULT_ORDER = 6000;

/** What a server's tag says in its `data-keelson` attribute, as JSON. */
export type Manifest = [sheetId: string, order: number, keys: string[], isText: boolean];

/**
 * Parts the entries in a server's tag, so that a client can compare each with its own. If the
 * text was altered on the way, they differ, and the client merely replaces the rules.
 */
export const SEPARATOR = "/*|*/";

/**
 * Makes an entry exactly one rule. Its index in a tag is then known however many of its own rules
 * a browser rejects, and the browser's error recovery keeps the rest.
 */
export function asOneRule(css: string): string {
  return `@media all{${css}}`;
}

/** Whether the CSS may hold a rule that works only at the start of a tag. */
export function needsOwnTag(css: string): boolean {
  return /@import|@namespace/i.test(css);
}
