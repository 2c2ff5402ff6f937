// Sub-queries that MariaDB accepts, and then answers wrongly.
import { refuse } from "../../tree/_place.ts";
import type { Column, Expr, SubSelect } from "../../tree/_tree.ts";
import { freeColumns, hasSource, outerColumns, someExpr } from "../../tree/_walk.ts";

export function refuseMisread({ args: [operand], select }: SubSelect): void {
  const isOuter = ({ alias }: Column) => alias !== undefined && !hasSource(select, alias);
  const selected = (select.columns ?? []).flatMap(({ value }) => freeColumns(value));

  // Grouping overwrites the enclosing query's row.
  if (select.groupBy.length > 0) {
    refuseAt(selected.find(isOuter), "be selected in a grouped sub-query");
  }
  // It takes such a sub-query for one that never changes.
  const leftJoined = select.sources.flatMap(({ on, optional }) => optional ? freeColumns(on!) : []);
  refuseAt(leftJoined.find(isOuter), "be read by a sub-query's left join");
  if (!operand) return;
  // It rewrites `in` and `any` as if the selected value were the sub-query's own.
  if (selected.every(isOuter)) {
    refuseAt(selected[0], "be all that a sub-query of in, any or all selects");
  }
  // It loses that a constant sub-query is null.
  if (freeColumns(operand).length === 0 && someExpr(operand, isSubSelect)) {
    refuseAt(outerColumns(select)[0], "be read by a sub-query that is compared with another");
  }
}

function isSubSelect(expr: Expr): boolean {
  return expr.kind === "select";
}

function refuseAt(column: Column | undefined, use: string): void {
  if (column) {
    refuse("unsupported", column.at, `on MariaDB, an enclosing query's column cannot ${use}`);
  }
}
