import { type ClientTypeDef, defineClient } from "../../scope/mod.ts";
import type { Query } from "../query_object.ts";

/** Runs queries, wherever the data is. */
export interface IQueryClient {
  /** The rows of a query. */
  // deno-lint-ignore no-explicit-any
  selectQueryItemsAsync<T = any>(query: Query): Promise<T[]>;
}

/** The application's query client. It has no default: register one with `implementClient`. */
export const queryClient: ClientTypeDef<IQueryClient> = /* @__PURE__ */ defineClient("queryClient");
