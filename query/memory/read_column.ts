import type { Column } from "../tree/tree.ts";
import type { Evaluate } from "./key_map.ts";
import type { Cursor, Scope } from "./scope.ts";
import { type Key, toKey } from "./values.ts";

const NOWHERE: Cursor = { row: null, isPlain: true };

export function readColumn(column: Column, scope: Scope): Evaluate {
  const [cursor, name, mayInherit] = locate(column, scope);
  return () => read(cursor, name, mayInherit);
}

export function readColumnKey(column: Column, scope: Scope): Evaluate<Key> {
  const [cursor, name, mayInherit] = locate(column, scope);
  return () => toKey(read(cursor, name, mayInherit));
}

function locate({ name, alias }: Column, scope: Scope): [Cursor, string, boolean] {
  const cursor = scope.cursors.get(alias!) ?? NOWHERE;
  return [cursor, name, !cursor.isPlain || name in Object.prototype];
}

/** Reads own properties only. A missing one is null, and so is NaN, which SQL does not compare. */
function read({ row }: Cursor, name: string, mayInherit: boolean): unknown {
  if (row === null || (mayInherit && !Object.hasOwn(row, name))) return null;
  const value = row[name];
  return value === undefined || Number.isNaN(value) ? null : value;
}
