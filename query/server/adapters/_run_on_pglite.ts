import type { Row } from "../../query_object.ts";
import type { CompiledQuery } from "../../sql/compiled_query.ts";
import type { ExecutionBounds } from "../query_database.ts";
import { POSTGRES_PARSERS } from "./_postgres_types.ts";
import { RowCollector } from "./_row_collector.ts";

export interface Pglite {
  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
}

interface Transaction {
  query(
    sql: string,
    params?: unknown[],
    options?: object,
  ): Promise<{ rows: unknown[][]; fields: { name: string }[] }>;
}

const FORMAT = {
  rowMode: "array",
  parsers: POSTGRES_PARSERS,
  // Parameters of every type go as text, as with `pg`, so that the database judges them.
  serializers: /* @__PURE__ */ new Proxy({}, { get: () => String }),
};

export async function runOnPglite(
  db: Pglite,
  { sql, params }: CompiledQuery,
  { maxResultBytes }: ExecutionBounds,
): Promise<Row[]> {
  const { rows, fields } = await db.transaction(async (transaction) => {
    // Joins in another order than the written one would have no guard to stop them.
    await transaction.query("set local join_collapse_limit = 1");
    return await transaction.query(sql, params, FORMAT);
  });
  const names = fields.map(({ name }) => name);
  const collector = new RowCollector(maxResultBytes);
  for (const values of rows) collector.add(names, values);
  return collector.rows;
}
