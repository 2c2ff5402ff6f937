import { parseQuery } from "../parse/_parse_query.ts";
import { resolveLimits } from "../query_limits.ts";
import type { Query, QueryConditionOrGroup } from "../query_object.ts";
import { inlinePostgres } from "./_postgres.ts";
import { Printer } from "./_printer.ts";

/**
 * Checks a query and turns it into PostgreSQL text, with its values written in.
 *
 * @param query The query.
 * @param subCondition ANDed with the outermost query's condition. It does not restrict joins or
 * sub-queries; a policy does.
 * @param maxDepth How deep the query may nest. 32 by default.
 * @throws {QueryError} If the query is refused.
 */
export function buildQuery(
  query: Query,
  subCondition?: QueryConditionOrGroup | null,
  maxDepth?: number,
): string {
  const limits = resolveLimits(maxDepth === undefined ? undefined : { maxDepth });
  return new Printer(inlinePostgres).select(parseQuery(query, limits, { subCondition }));
}
