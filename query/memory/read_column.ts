import type { Column } from "../tree/tree.ts";
import type { Evaluate } from "./key_map.ts";
import type { Scope } from "./scope.ts";

/** Reads own properties only. A missing one is null, and so is NaN, which SQL does not compare. */
export function readColumn({ name, alias }: Column, scope: Scope): Evaluate {
  const cursor = alias === undefined ? undefined : scope.cursors.get(alias);
  if (!cursor) return () => null;
  return () => {
    const { row } = cursor;
    if (row === null || !Object.hasOwn(row, name)) return null;
    const value = row[name];
    return value === undefined || Number.isNaN(value) ? null : value;
  };
}
