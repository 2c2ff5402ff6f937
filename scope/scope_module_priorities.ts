/** Named values for a lifecycle's `priority`. Higher runs first; `optional` is the default. */
export const ScopeModulePriorities: Readonly<{
  critical: 10000;
  high: 9000;
  preConfig: 9000;
  config: 7000;
  medium: 5000;
  postConfig: 5000;
  types: 3000;
  low: 1000;
  optional: 0;
}> = /* @__PURE__ */ Object.freeze({
  critical: 10000,
  high: 9000,
  preConfig: 9000,
  config: 7000,
  medium: 5000,
  postConfig: 5000,
  types: 3000,
  low: 1000,
  optional: 0,
});
