/** Bounds on the work that one query can ask for. */
export interface QueryLimits {
  /** How deep queries, groups, functions and parentheses may nest. 32 by default. */
  maxDepth?: number;
  /** The most queries, conditions, values and operators in all. 10,000 by default. */
  maxNodes?: number;
  /** The most values in all lists together. 10,000 by default. */
  maxListValues?: number;
  /** The most references to tables. 16 by default. */
  maxTables?: number;
  /** The largest request that a handler reads. 1 MB by default. */
  maxBodyBytes?: number;
  /** About the largest result that a handler takes from the database. 32 MB by default. */
  maxResultBytes?: number;
  /** How long a query may run, in a handler or in memory. 10,000 by default. */
  timeoutMs?: number;
}

const DEFAULT_LIMITS: Required<QueryLimits> = {
  maxDepth: 32,
  maxNodes: 10_000,
  maxListValues: 10_000,
  maxTables: 16,
  maxBodyBytes: 1_000_000,
  maxResultBytes: 32_000_000,
  timeoutMs: 10_000,
};

/** Fills in the defaults. A mistyped limit throws, since it would bound nothing. */
export function resolveLimits(limits: QueryLimits | undefined): Required<QueryLimits> {
  if (!limits) return DEFAULT_LIMITS;
  const resolved = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(limits)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new TypeError(`Cannot set limit "${name}": use ${Object.keys(resolved).join(", ")}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) {
      throw new TypeError(`Cannot set limit "${name}": ${value} is not a positive number`);
    }
    resolved[name as keyof QueryLimits] = value;
  }
  return resolved;
}
