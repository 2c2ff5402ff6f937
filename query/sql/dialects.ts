import { describe, refuse } from "../tree/place.ts";
import type { Select } from "../tree/tree.ts";
import { mysql } from "./mysql.ts";
import { postgres } from "./postgres.ts";
import { type Dialect, Printer } from "./printer.ts";
import { sqlite } from "./sqlite.ts";

/** An engine's SQL. */
export type SqlDialect = "postgres" | "sqlite" | "mysql";

/** A statement to hand to a database driver. */
export interface CompiledQuery {
  /** The text, with a placeholder for each parameter. */
  sql: string;
  /** The values, in order. */
  params: unknown[];
}

const DIALECTS: Record<SqlDialect, Dialect> = { postgres, sqlite, mysql };
/** SQLite's bound, the lowest of the engines. */
const MAX_PARAMS = 32_766;

export function dialectNamed(name: SqlDialect): Dialect {
  if (Object.hasOwn(DIALECTS, name)) return DIALECTS[name];
  const known = Object.keys(DIALECTS).join(", ");
  throw new TypeError(`Cannot compile for dialect ${describe(name)}: use ${known}`);
}

export function printBound(select: Select, dialect: Dialect): CompiledQuery {
  const printer = new Printer(dialect);
  const sql = printer.select(select);
  if (printer.params.length > MAX_PARAMS) {
    refuse("limit", undefined, `it needs more than ${MAX_PARAMS} parameters`);
  }
  return { sql, params: printer.params };
}
