import type { QueryDatabase } from "@keelson/kit/query/server";
import type { Schema } from "../model/schema.ts";

/** Lends a read-only database for the length of one piece of work. */
export type UseDatabase = <T>(work: (db: QueryDatabase) => Promise<T>) => Promise<T>;

/** A database to explore, and what the page is told about it. */
export interface Source {
  schema: Schema;
  use: UseDatabase;
}

/** Reads a database's tables, which also proves that it can be reached. */
export async function readSource(label: string, use: UseDatabase): Promise<Source> {
  const schema = await use(async (db) => ({
    label,
    dialect: db.dialect,
    tables: await db.listTables(),
    eventTypes: [],
  }));
  return { schema, use };
}
