import type { Select } from "../../tree/_tree.ts";
import { outerColumns } from "../../tree/_walk.ts";
import { KeyMap } from "./_key_map.ts";
import { readColumn } from "./_read_column.ts";
import type { Evaluate, Scope } from "./_scope.ts";

/** Bounds the memory of a select that reads other values for each outer row. */
const MAX_REMEMBERED = 256;

/**
 * Runs an inner select, and remembers what `digest` makes of its rows for each set of values that
 * it reads from the selects around it. So one that reads none runs once.
 */
export function perOuterRow<T>(
  select: Select,
  scope: Scope,
  digest: (rows: unknown[][]) => T,
): Evaluate<T> {
  const rows = scope.run.compileSelect(select, scope);
  const inputs = outerColumns(select).map((column) => readColumn(column, scope));
  const remembered = new KeyMap<T>();
  let count = 0;
  const compute = () => {
    count++;
    return digest(rows());
  };
  return () => {
    if (count < MAX_REMEMBERED) return remembered.getOrCreate(inputs, compute);
    return remembered.get(inputs) ?? compute();
  };
}
