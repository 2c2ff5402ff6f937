import { parseQuery } from "../parse/parse_query.ts";
import { applyPolicy } from "../policy/apply_policy.ts";
import type { QueryPolicy } from "../policy/query_policy.ts";
import { type QueryLimits, resolveLimits } from "../query_limits.ts";
import type { QueryOrQueryWithData, Row } from "../query_object.ts";
import { bindColumns } from "../tree/bind_columns.ts";
import { checkTextGrowth } from "../tree/check_text_growth.ts";
import { refuse } from "../tree/place.ts";
import { ArrayCatalog } from "./array_catalog.ts";
import { compileSelect } from "./compile_select.ts";
import type { Run } from "./scope.ts";
import { toRow } from "./to_row.ts";
import { toResult } from "./values.ts";

/** The options of {@linkcode queryData}. */
export interface QueryDataOptions {
  /** The arrays that the query can name as tables. */
  tables?: Record<string, readonly object[]>;
  /** What the query may see of `tables`. Without one it sees everything. */
  policy?: QueryPolicy;
  /** Bounds on the query's size and time. */
  limits?: QueryLimits;
}

const BYTES_PER_VALUE = 8;
/** Reading the clock costs more than visiting a row. */
const TICKS_PER_CLOCK_READ = 64;

/**
 * Runs a query over arrays, with the meaning that it has in SQL. It changes none of them.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { queryData } from "@keelson/kit/query";
 *
 * const cats = [{ name: "Tom", lives: 9 }, { name: "Kit", lives: 3 }];
 * assert.deepEqual(queryData({ table: cats, orderBy: { name: "lives" }, limit: 1 }), [cats[1]]);
 * ```
 *
 * @throws {QueryError} If the query is refused.
 */
export function queryData<T = Row>(
  query: QueryOrQueryWithData,
  options: QueryDataOptions = {},
): T[] {
  const { tables = {}, policy } = options;
  const limits = resolveLimits(options.limits);
  const parsed = parseQuery(query, limits, { allowsRows: true });
  const catalog = new ArrayCatalog(tables);
  const select = bindColumns(policy === undefined ? parsed : applyPolicy(parsed, policy), catalog);
  checkTextGrowth(select);

  const run: Run = {
    rowsOf: (source) => catalog.rowsOf(source),
    isPlain: (source) => catalog.isPlain(source),
    tick: timeKeeper(limits.timeoutMs),
    // Only a join that multiplies rows can need more room than the data already takes.
    capacity: (columns) =>
      Math.max(catalog.longest, limits.maxResultBytes / BYTES_PER_VALUE / columns),
    compileSelect,
  };
  const rows = compileSelect(select, { run, cursors: new Map(), results: [] })();
  const names = select.columns?.map(({ name }) => name);
  return rows.map((values) =>
    names ? toRow(names, values, toResult) : { ...values[0] as Row }
  ) as T[];
}

function timeKeeper(timeoutMs: number): () => void {
  const deadline = performance.now() + timeoutMs;
  let ticks = 0;
  return () => {
    if (++ticks % TICKS_PER_CLOCK_READ === 0 && performance.now() > deadline) {
      refuse("limit", undefined, `it needs more than ${timeoutMs} ms`);
    }
  };
}
