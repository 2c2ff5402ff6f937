import type { ColumnsOf } from "../policy/_apply_policy.ts";
import { describe } from "../tree/_place.ts";
import type { QueryDatabase } from "./query_database.ts";

/** Long enough to spare a busy server the look-up, short enough to follow a migration. */
const MAX_AGE_MS = 1000;

/** Looks up the database's columns, and lets requests that come close together share the answer. */
export function recentColumns(db: QueryDatabase): () => Promise<ColumnsOf> {
  let recent: Promise<ColumnsOf> | undefined;
  let expiresAt = Infinity;

  async function load(): Promise<ColumnsOf> {
    expiresAt = Infinity;
    try {
      const tables = await db.listTables();
      expiresAt = performance.now() + MAX_AGE_MS;
      const columns = new Map(
        tables.map(({ name, columns }) => [name, columns.map((column) => column.name)]),
      );
      return (table) => columns.get(table) ?? refuseUnknownTable(table);
    } catch (error) {
      expiresAt = -Infinity;
      throw error;
    }
  }

  return () => recent && performance.now() < expiresAt ? recent : recent = load();
}

function refuseUnknownTable(table: string): never {
  throw new TypeError(`Cannot apply the policy: the database has no table ${describe(table)}`);
}
