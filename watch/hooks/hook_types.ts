import type { CheckedPath, ObjPath, PathValue } from "../obj_path.ts";

/** The type of `useWProp`. */
export type UseWProp = <T extends object | null | undefined, K extends keyof NonNullable<T>>(
  obj: T,
  key: K & (string | number),
) => NonNullable<T>[K] | (T extends object ? never : undefined);

/** The type of `useWPath`. */
export type UseWPath = <T extends object | null | undefined, const P extends ObjPath>(
  obj: T,
  path: CheckedPath<T, P>,
) => PathValue<T, P>;

/** The type of `useWDeep`. */
export type UseWDeep = <T extends object | null | undefined>(obj: T) => T;
