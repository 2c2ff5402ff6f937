// What a client is told when its query fails in the database. The database's words stay in `cause`.
import { QueryError } from "../query_error.ts";

/** A `limit` error that a handler answers with 504. */
export class QueryTimeoutError extends QueryError {
  constructor(timeoutMs: number, cause?: unknown) {
    super("limit", `Cannot run the query: it needs more than ${timeoutMs} ms`, "", { cause });
  }
}

export function wrongValues(cause: unknown): QueryError {
  const reason = "the database rejected it. Check that compared values have the same type, " +
    "that numbers stay in range, and that a sub-query used as a value gives one row";
  return new QueryError("invalid", `Cannot run the query: ${reason}`, "", { cause });
}

export function resultTooLarge(maxBytes: number): QueryError {
  const reason = `its result goes past maxResultBytes, which is ${maxBytes}`;
  return new QueryError("limit", `Cannot run the query: ${reason}`);
}

export function tooComplex(cause: unknown): QueryError {
  const message = "Cannot run the query: it is too large for the database";
  return new QueryError("limit", message, "", { cause });
}
