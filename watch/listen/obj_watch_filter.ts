/** The filter key that matches every key without a rule of its own: `{ [anyProp]: true }`. */
export const anyProp = "";

/** Picks a key (`true`), the key and all below it (`"*"`), some of what is below it, or nothing. */
export type ObjWatchFilterRule<V> = boolean | "*" | ObjWatchFilter<NonNullable<V>> | undefined;

/** A rule, or a function that chooses one from the object holding the key, and the key. */
export type ObjWatchFilterValue<T, V = T[keyof T]> =
  | ObjWatchFilterRule<V>
  | ((holder: T, key: keyof T) => ObjWatchFilterRule<V>);

/** Maps the keys of `T` to rules that say which changes to hear. */
export type ObjWatchFilter<T> = unknown extends T
  // deno-lint-ignore no-explicit-any -- an untyped object's filter takes any function
  ? { [key: string]: ObjWatchFilterValue<any, unknown> }
  : T extends readonly (infer Item)[] ? {
      [index: number]: ObjWatchFilterValue<T, Item>;
      length?: boolean;
      [anyProp]?: ObjWatchFilterValue<T, Item>;
    }
  : T extends object
    ? { [K in keyof T]?: ObjWatchFilterValue<T, T[K]> } & { [anyProp]?: ObjWatchFilterValue<T> }
  : never;
