import type { QueryPage } from "../client/http_query_client.ts";
import { parseQuery } from "../parse/_parse_query.ts";
import { applyPolicy } from "../policy/_apply_policy.ts";
import { checkPolicy } from "../policy/_read_policy.ts";
import type { QueryPolicy } from "../policy/query_policy.ts";
import { QueryError, type QueryErrorCode } from "../query_error.ts";
import { type QueryLimits, resolveLimits } from "../query_limits.ts";
import { dialectNamed, printBound } from "../sql/_dialects.ts";
import type { Dialect } from "../sql/_printer.ts";
import { checkResultSize } from "./_check_result_size.ts";
import { QueryTimeoutError } from "./_failures.ts";
import { guardedPostgres, guardedSqlite } from "./_guarded_dialects.ts";
import { readJsonBody } from "./_read_json_body.ts";
import { recentColumns } from "./_recent_columns.ts";
import type { QueryDatabase } from "./query_database.ts";

/** Gives the policy for one request. `undefined` answers 401. */
export type QueryPolicyProvider = (
  request: Request,
) => QueryPolicy | undefined | Promise<QueryPolicy | undefined>;

/** The options of {@linkcode createQueryHandler}. */
export interface QueryHandlerOptions {
  /** The database, from one of the adapters. */
  db: QueryDatabase;
  /** What clients may see: one policy for all, or one for each request. */
  policy: QueryPolicy | QueryPolicyProvider;
  /** Bounds on each query. */
  limits?: QueryLimits;
  /** Gets the errors that clients are not shown. By default, those behind a 500 are logged. */
  onError?: (error: unknown, request: Request) => void;
}

const STATUS: Record<QueryErrorCode, number> = {
  invalid: 400,
  unsupported: 400,
  forbidden: 403,
  limit: 413,
};

/**
 * Makes a route that takes a Query Object by `POST`, and answers `{ rows, hasMore }` with only what
 * the policy permits, or `{ error: { code, message, path? } }`.
 */
export function createQueryHandler(
  options: QueryHandlerOptions,
): (request: Request) => Promise<Response> {
  const { db, policy, onError } = options;
  if (typeof db?.execute !== "function") {
    throw new TypeError(
      "Cannot serve queries: db must come from an adapter, such as sqliteDatabase",
    );
  }
  if (typeof policy !== "function") checkPolicy(policy);
  const limits = resolveLimits(options.limits);
  const dialect = dialectOf(db, limits.timeoutMs);
  const loadColumns = recentColumns(db);

  async function selectPage(request: Request, policy: QueryPolicy): Promise<QueryPage> {
    const parsed = parseQuery(await readJsonBody(request, limits.maxBodyBytes), limits);
    const hasStar = Object.values(policy.tables ?? {}).some((rules) => rules?.columns === "*");
    const select = applyPolicy(parsed, policy, hasStar ? await loadColumns() : undefined);
    const limit = select.limit!;
    checkResultSize(select, limits.maxResultBytes);
    // One row more tells whether the result was cut.
    const rows = await db.execute(printBound({ ...select, limit: limit + 1 }, dialect), limits);
    return { rows: rows.slice(0, limit), hasMore: rows.length > limit };
  }

  async function report(error: unknown, request: Request): Promise<void> {
    try {
      await (onError ? onError(error, request) : console.error(error));
    } catch (failure) {
      console.error(failure);
    }
  }

  return async (request) => {
    if (request.method !== "POST") {
      return failure(405, { code: "method", message: "Send the query by POST" }, { allow: "POST" });
    }
    try {
      const permitted = typeof policy === "function" ? await policy(request) : policy;
      if (!permitted) {
        return failure(401, { code: "unauthorized", message: "Sign in to run queries" });
      }
      return answer(200, await selectPage(request, permitted));
    } catch (error) {
      if (!(error instanceof QueryError)) {
        report(error, request);
        return failure(500, { code: "internal", message: "The server could not run the query" });
      }
      if (error.cause && onError) report(error.cause, request);
      const status = error instanceof QueryTimeoutError ? 504 : STATUS[error.code];
      return failure(status, {
        code: error.code,
        message: error.message,
        path: error.path || undefined,
      });
    }
  };
}

function dialectOf({ dialect, isEmbedded }: QueryDatabase, timeoutMs: number): Dialect {
  if (!isEmbedded) return dialectNamed(dialect);
  return dialect === "sqlite" ? guardedSqlite : guardedPostgres(timeoutMs);
}

function failure(
  status: number,
  error: { code: string; message: string; path?: string },
  headers?: Record<string, string>,
): Response {
  return answer(status, { error }, headers);
}

function answer(status: number, body: unknown, headers?: Record<string, string>): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { "content-type": "application/json", "cache-control": "no-store", ...headers },
  });
}
