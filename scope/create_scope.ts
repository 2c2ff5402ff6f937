import { startScope } from "./core/_container.ts";
import type { Scope, ScopeModule } from "./types.ts";

/**
 * Makes a scope that shares nothing with any other. It is ready at once unless an `init` is
 * async: then await `getInitPromise()`.
 */
export function createScope(module?: ScopeModule): Scope {
  return startScope(module);
}
