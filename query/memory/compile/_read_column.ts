import type { Column } from "../../tree/_tree.ts";
import { type Key, toKey } from "../values/_values.ts";
import type { Cursor, Evaluate, Scope } from "./_scope.ts";

/** Stands in for the source of a column that no array has. */
const NOWHERE: Cursor = { row: null, isPlain: true };

export function readColumn(column: Column, scope: Scope): Evaluate {
  const [cursor, name, mayInherit] = locate(column, scope);
  return () => read(cursor, name, mayInherit);
}

export function readColumnKey(column: Column, scope: Scope): Evaluate<Key> {
  const [cursor, name, mayInherit] = locate(column, scope);
  return () => toKey(read(cursor, name, mayInherit));
}

function locate(
  { name, alias }: Column,
  scope: Scope,
): [cursor: Cursor, name: string, mayInherit: boolean] {
  const cursor = scope.cursors.get(alias!) ?? NOWHERE;
  return [cursor, name, !cursor.isPlain || name in Object.prototype];
}

/** Reads own properties only. A missing one is null, and so is NaN, which SQL does not compare. */
function read({ row }: Cursor, name: string, mayInherit: boolean): unknown {
  if (row === null || (mayInherit && !Object.hasOwn(row, name))) return null;
  const value = row[name];
  return value === undefined || Number.isNaN(value) ? null : value;
}
