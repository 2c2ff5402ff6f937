/** A way into an object: `"jobs.0.title"` or `["jobs", 0, "title"]`. */
export type ObjPath = string | readonly (string | number)[];

/** The type found under one key of `T`: `undefined` where there may be nothing. */
export type KeyValue<T, K> = unknown extends T ? T
  : T extends null | undefined ? undefined
  : K extends string | number ? T extends readonly unknown[] ? `${K}` extends "length" ? number
      : `${K}` extends `${number}` ? `${K}` extends keyof T ? T[`${K}`] : T[number] | undefined
      : string extends K ? unknown
      : undefined
    : `${K}` extends keyof T ? T[`${K}`] | (string extends keyof T ? undefined : never)
    : `${K}` extends `${infer N extends number & keyof T}` ? T[N] | undefined
    : string extends K ? unknown
    : undefined
  : undefined;

/** The type at a path of `T`: `unknown` when the path is only known at run time. */
export type PathValue<T, P> = string extends P ? unknown
  : P extends `${infer Key}.${infer Rest}` ? PathValue<KeyValue<T, Key>, Rest>
  : P extends string ? KeyValue<T, P>
  : P extends readonly [infer Key, ...infer Rest] ? PathValue<KeyValue<T, Key>, Rest>
  : P extends readonly [] | null ? T
  : unknown;

/** The paths that editors and error messages offer in place of the mistyped path `P`. */
export type PathSuggestion<T, P> = P extends `${infer Key}.${infer Rest}`
  ? `${Key}.${PathSuggestion<NonNullable<KeyValue<T, Key>>, Rest>}`
  : T extends readonly unknown[] ? `${number}` | "length"
  : keyof T & string;

/**
 * `P` if it is a path of `T`. It follows the one path given instead of listing all there are,
 * so recursive types are checked to any depth.
 */
export type CheckedPath<T, P> = unknown extends PathValue<T, P> ? P
  : true extends (P extends unknown ? [PathValue<T, P>] extends [undefined] ? true : never : never)
    ? PathSuggestion<T, P>
  : P;

/** The dotted paths of `T`. Below the point where a type contains itself, any text is allowed. */
export type RecursiveKeyOf<T, Above = never> = unknown extends T ? string
  : T extends ((...args: never[]) => unknown) | Date ? never
  : T extends object
    ? true extends (Above extends T ? T extends Above ? true : never : never) ? string
    : T extends readonly (infer Item)[]
      ? "length" | `${number}` | `${number}.${RecursiveKeyOf<Item, Above | T>}`
    : {
      [K in keyof T & (string | number)]: `${K}` | `${K}.${RecursiveKeyOf<T[K], Above | T>}`;
    }[keyof T & (string | number)]
  : never;
