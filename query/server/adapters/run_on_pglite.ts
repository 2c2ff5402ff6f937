import type { Row } from "../../query_object.ts";
import type { CompiledQuery } from "../../sql/dialects.ts";
import { QueryTimeoutError } from "../failures.ts";
import type { ExecutionBounds } from "../query_database.ts";
import { POSTGRES_PARSERS } from "./postgres_types.ts";
import { RowCollector } from "./row_collector.ts";

export interface Pglite {
  query(
    sql: string,
    params: unknown[],
    options: object,
  ): Promise<{ rows: unknown[][]; fields: { name: string }[] }>;
}

interface Plan {
  "Total Cost": number;
  Plans?: Plan[];
}

/** About how many of the planner's cost units PGlite works through in a millisecond. */
const COST_PER_MS = 100;

/** PGlite has no timers while it runs, so it refuses a statement whose plan looks too slow. */
export async function runOnPglite(
  db: Pglite,
  { sql, params }: CompiledQuery,
  { timeoutMs, maxResultBytes }: ExecutionBounds,
): Promise<Row[]> {
  const options = { rowMode: "array", parsers: POSTGRES_PARSERS };
  const explained = await db.query(`explain (format json) ${sql}`, params, options);
  const cost = highestCost((explained.rows[0][0] as { Plan: Plan }[])[0].Plan);
  if (cost > timeoutMs * COST_PER_MS) {
    throw new QueryTimeoutError(timeoutMs, new Error(`The planner estimates a cost of ${cost}`));
  }

  const { rows, fields } = await db.query(sql, params, options);
  const names = fields.map(({ name }) => name);
  const collector = new RowCollector(maxResultBytes);
  for (const values of rows) collector.add(names, values);
  return collector.rows;
}

/** A limit lowers the estimate above it, on the guess that matching rows come early. */
function highestCost(plan: Plan): number {
  return Math.max(plan["Total Cost"], ...(plan.Plans ?? []).map(highestCost));
}
