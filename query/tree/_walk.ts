import { type Column, type Expr, isAggregate, isSelect, type Select } from "./_tree.ts";

/** Tests `expr` and its operands, but not the insides of its sub-selects. */
export function someExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || ("args" in expr && expr.args.some((arg) => someExpr(arg, test)));
}

/** Rebuilds `expr` from its leaves up, but not the insides of its sub-selects. */
export function mapExpr(expr: Expr, map: (expr: Expr) => Expr): Expr {
  return map("args" in expr ? { ...expr, args: expr.args.map((arg) => mapExpr(arg, map)) } : expr);
}

/** The expressions that choose a select's rows or groups. */
export function conditionsOf(select: Select): Expr[] {
  const conditions = [...select.sources.map((source) => source.on), select.where, select.having];
  return conditions.filter((condition) => condition !== undefined);
}

export function hasAggregate(expr: Expr): boolean {
  return someExpr(expr, isAggregate);
}

/** Whether a select gives a row for each group, rather than for each row. */
export function isGrouped({ groupBy, columns }: Select): boolean {
  return groupBy.length > 0 || (columns?.some(({ value }) => hasAggregate(value)) ?? false);
}

/** Whether a select cannot give more than one row, whatever the data. */
export function isSingleRow(select: Select): boolean {
  if (select.sources.length === 0 || (select.limit ?? Infinity) <= 1) return true;
  return select.groupBy.length === 0 && isGrouped(select);
}

/** The columns that `expr` reads from the selects around it. */
export function freeColumns(expr: Expr): Column[] {
  if (expr.kind === "column") return [expr];
  if (!("args" in expr)) return [];
  const ofOperands = expr.args.flatMap(freeColumns);
  return expr.kind === "select" ? [...ofOperands, ...outerColumns(expr.select)] : ofOperands;
}

/** The columns that a select is known to read from the selects around it. */
export function outerColumns(select: Select): Column[] {
  const { sources, columns = [], groupBy, orderBy } = select;
  const values = [...columns, ...orderBy].map(({ value }) => value);
  return [
    ...sources.flatMap(({ table }) => isSelect(table) ? outerColumns(table) : []),
    ...[...values, ...groupBy, ...conditionsOf(select)].flatMap(freeColumns),
  ].filter(({ alias }) => alias !== undefined && !hasSource(select, alias));
}

export function hasSource(select: Select, alias: string): boolean {
  return select.sources.some((source) => source.alias === alias);
}
