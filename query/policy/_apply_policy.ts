import { bindColumns, shapeOfNames } from "../tree/_bind_columns.ts";
import { describe, refuse } from "../tree/_place.ts";
import { allOf, column, type Expr, isSelect, type Select, type Source } from "../tree/_tree.ts";
import { mapExpr } from "../tree/_walk.ts";
import { canFailOnHiddenRows, harmlessConditions } from "./_fence.ts";
import { readMaxRows, readTablePolicy, readWhere } from "./_read_policy.ts";
import type { QueryPolicy, TablePolicy } from "./query_policy.ts";

/** The real columns of a table, which spell out a policy's `"*"`. */
export type ColumnsOf = (table: string) => readonly string[];

/**
 * Replaces each table with a select of its permitted columns and rows. Whatever the rest of the
 * query says, it has nothing else to read.
 */
export function applyPolicy(select: Select, policy: QueryPolicy, columnsOf?: ColumnsOf): Select {
  const limit = Math.min(readMaxRows(policy), select.limit ?? Infinity);
  const permits = new Map<string, { rules: TablePolicy; columns: readonly string[] | undefined }>();

  // Binding refuses what is not listed, so that a client gets a clear answer, not a database error.
  const bound = bindColumns(select, {
    shapeOf({ table, at }) {
      if (typeof table !== "string") refuse("forbidden", at, "a policy permits only named tables");
      const rules = readTablePolicy(policy, table) ??
        refuse("forbidden", at, `the table ${describe(table)} is not available`);
      const columns = rules.columns === "*" ? columnsOf?.(table) : [...new Set(rules.columns)];
      permits.set(table, { rules, columns });
      return shapeOfNames(columns);
    },
    missing: ({ name, at }) =>
      refuse("forbidden", at, `the column ${describe(name)} is not available`),
  });
  const needsFences = canFailOnHiddenRows(bound);

  function permittedPart(source: Source, owner: Select): Select {
    const { alias, at } = source;
    const table = source.table as string;
    const { rules, columns } = permits.get(table)!;
    const where = readWhere(rules, table, alias);
    const fenced = needsFences && where !== undefined;
    return {
      columns: columns?.map((name) => ({ name, value: column(name, alias, at) })),
      sources: [{ table, alias, optional: false, at }],
      where: fenced ? allOf([where, ...harmlessConditions(owner, source)]) : where,
      groupBy: [],
      distinct: false,
      orderBy: [],
      fenced,
      isolated: true,
      at,
    };
  }

  function restrict(select: Select): Select {
    return {
      ...select,
      columns: select.columns?.map(({ name, value }) => ({ name, value: restrictWithin(value) })),
      sources: select.sources.map((source) => ({
        ...source,
        table: isSelect(source.table) ? restrict(source.table) : permittedPart(source, select),
        on: restrictWithin(source.on),
      })),
      where: restrictWithin(select.where),
      having: restrictWithin(select.having),
    };
  }

  function restrictWithin<T extends Expr | undefined>(expr: T): T {
    const map = (node: Expr) =>
      node.kind === "select" ? { ...node, select: restrict(node.select) } : node;
    return (expr && mapExpr(expr, map)) as T;
  }

  return { ...restrict(bound), limit };
}
