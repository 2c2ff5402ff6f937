/**
 * An HTTP client with timeouts, safe retries, base-URL aliases and pluggable credentials.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { HttpClient } from "@keelson/kit/http";
 *
 * const http = new HttpClient({
 *   baseUrlMap: { api: "https://example.com/v2" },
 *   fetch: (url) => Response.json({ url }),
 * });
 *
 * const answer = await http.getAsync("@api/cats", { query: { age: [1, 2] } });
 * assert.deepEqual(answer, { url: "https://example.com/v2/cats?age=1&age=2" });
 * ```
 *
 * @module
 */

export {
  apiBaseUrlParam,
  httpBaseUrlMapParam,
  httpBaseUrlPrefixParam,
  HttpFetchers,
  httpLogRequestsParam,
  httpLogResponsesParam,
  httpMaxRetriesParam,
  HttpRequestSigners,
  httpRetryDelayMsParam,
  JwtProviders,
} from "./client/definitions.ts";
export {
  HttpError,
  HttpNetworkError,
  HttpRequestError,
  HttpSchemaError,
  HttpTimeoutError,
} from "./client/errors.ts";
export type {
  BaseHttpRequest,
  HttpFetcher,
  HttpMethod,
  HttpRequestSigner,
  JwtProvider,
} from "./client/extensions.ts";
export { HttpClient } from "./client/http_client.ts";
export type {
  HttpClientOptions,
  HttpClientRequestOptions,
  HttpHeaders,
  HttpProgress,
  HttpQuery,
  HttpQueryValue,
} from "./client/options.ts";
export { httpClient } from "./client/scoped_client.ts";
export type { SchemaIssue, SchemaResult, StandardSchema } from "./client/standard_schema.ts";
