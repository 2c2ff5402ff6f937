/**
 * Why a query was refused: it is malformed, the policy does not allow it, it is too large or slow,
 * or the engine cannot do it.
 */
export type QueryErrorCode = "invalid" | "forbidden" | "limit" | "unsupported";

/** A query was refused. The message is safe to show to the query's author. */
export class QueryError extends Error {
  /** Always `"QueryError"`. */
  override readonly name = "QueryError";
  /** Why the query was refused. */
  readonly code: QueryErrorCode;
  /** The place in the query, such as `condition.conditions[1].op`. Empty for the whole query. */
  readonly path: string;

  /** Makes the error. The message is used as it is. */
  constructor(code: QueryErrorCode, message: string, path = "", options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.path = path;
  }
}
