import type { Scope } from "../../scope/mod.ts";
import {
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
} from "./definitions.ts";
import type { HttpClientOptions } from "./options.ts";

/** Params are read on use: a client may exist before the module that loads them has finished. */
export function optionsFromScope(scope: Scope): HttpClientOptions {
  return {
    signers: scope.to(HttpRequestSigners),
    fetchers: scope.to(HttpFetchers),
    jwtProviders: scope.to(JwtProviders),
    get baseUrlMap() {
      const api = scope.get(apiBaseUrlParam);
      return { ...api !== undefined && { api }, ...scope.get(httpBaseUrlMapParam) };
    },
    get baseUrlPrefix() {
      return scope.get(httpBaseUrlPrefixParam);
    },
    get maxRetries() {
      return scope.get(httpMaxRetriesParam);
    },
    get retryDelay() {
      return scope.get(httpRetryDelayMsParam);
    },
    get logRequests() {
      return scope.get(httpLogRequestsParam);
    },
    get logResponses() {
      return scope.get(httpLogResponsesParam);
    },
  };
}
