import { createState } from "./_container.ts";
import type { ScopeState } from "./_state.ts";

export const rootState: ScopeState = /* @__PURE__ */ createState();
