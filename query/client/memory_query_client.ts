import { queryData } from "../memory/query_data.ts";
import type { QueryOrQueryWithData } from "../query_object.ts";
import type { IQueryClient } from "./query_client.ts";

/** Runs queries over named arrays, as for tests and prototypes. It sees later changes to them. */
export class MemoryQueryClient implements IQueryClient {
  readonly #tables: Record<string, readonly object[]>;

  /** Makes a client whose tables are these arrays. */
  constructor(tables: Record<string, readonly object[]>) {
    this.#tables = tables;
  }

  /** The rows of a query. Rejects with a `QueryError` if it is refused. */
  // deno-lint-ignore no-explicit-any require-await
  async selectQueryItemsAsync<T = any>(query: QueryOrQueryWithData): Promise<T[]> {
    return queryData<T>(query, { tables: this.#tables });
  }
}
