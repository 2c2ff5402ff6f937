import { describe, refuse } from "../tree/_place.ts";
import type { Select } from "../tree/_tree.ts";
import { postgres } from "./_postgres.ts";
import { type Dialect, Printer } from "./_printer.ts";
import { sqlite } from "./_sqlite.ts";
import type { CompiledQuery, SqlDialect } from "./compiled_query.ts";
import { mysql } from "./mysql/_mysql.ts";

const DIALECTS: Record<SqlDialect, Dialect> = { postgres, sqlite, mysql };
/** SQLite's bound, the lowest of the engines. */
const MAX_PARAMS = 32_766;

export function dialectNamed(name: SqlDialect): Dialect {
  if (Object.hasOwn(DIALECTS, name)) return DIALECTS[name];
  const known = Object.keys(DIALECTS).join(", ");
  throw new TypeError(`Cannot compile for dialect ${describe(name)}: use ${known}`);
}

/** Prints a statement with every value as a parameter. */
export function printBound(select: Select, dialect: Dialect): CompiledQuery {
  const printer = new Printer(dialect);
  const sql = printer.select(select);
  if (printer.params.length > MAX_PARAMS) {
    refuse("limit", undefined, `it needs more than ${MAX_PARAMS} parameters`);
  }
  return { sql, params: printer.params };
}
