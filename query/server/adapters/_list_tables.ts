import { resolveLimits } from "../../query_limits.ts";
import type { QueryDatabase, TableInfo } from "../query_database.ts";

/** Runs a catalog query that gives `table_name`, `column_name` and `column_type`, in order. */
export async function listTables(
  execute: QueryDatabase["execute"],
  sql: string,
): Promise<TableInfo[]> {
  const tables = new Map<string, TableInfo>();
  for (const row of await execute({ sql, params: [] }, resolveLimits(undefined))) {
    const name = row.table_name as string;
    if (!tables.has(name)) tables.set(name, { name, columns: [] });
    const column = { name: row.column_name as string, type: row.column_type as string };
    tables.get(name)!.columns.push(column);
  }
  return [...tables.values()];
}
