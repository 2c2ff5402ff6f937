// Where SQL engines differ on whether a bare name means a result column or a table's column,
// these rules decide it once for all of them.
import {
  type Column,
  type Expr,
  isAggregate,
  type ResultColumn,
  type ResultRef,
} from "../tree/_tree.ts";
import { someExpr } from "../tree/_walk.ts";

/** A select's result columns, and the position of each name among them. */
export type Results = { columns: ResultColumn[]; indexOf(name: string): number } | undefined;

/** In `orderBy`, a result column wins. */
export function preferResult(column: Column, results: Results): Column | ResultRef {
  const index = column.alias ? -1 : results?.indexOf(column.name) ?? -1;
  return index < 0 ? column : { kind: "result", index, at: column.at };
}

/** In `groupBy` too, unless it is computed from a column of that name, which SQL would group by. */
export function preferResultForGroup(column: Column, results: Results): Column | ResultRef {
  const key = preferResult(column, results);
  if (key.kind === "column") return key;
  const { value } = results!.columns[key.index];
  const isNamesake = (expr: Expr) => expr.kind === "column" && expr.name === column.name;
  return value.kind !== "column" && someExpr(value, isNamesake) ? column : key;
}

/** In `having` too, except inside aggregates and for the columns that are grouped by. */
export function preferResultsInHaving(expr: Expr, results: Results, keys: readonly Expr[]): Expr {
  if (expr.kind === "column") {
    const isKey = keys.some((key) => key.kind === "column" && key.name === expr.name);
    return isKey ? expr : preferResult(expr, results);
  }
  if (!("args" in expr) || isAggregate(expr)) return expr;
  return { ...expr, args: expr.args.map((arg) => preferResultsInHaving(arg, results, keys)) };
}
