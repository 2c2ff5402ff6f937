import type { SqlDialect } from "@keelson/kit/query";
import type { ColumnInfo, TableInfo } from "@keelson/kit/query/server";

export type Column = ColumnInfo;

/** A choice in the "customers who did this event" drop-down. */
export interface EventType {
  value: string;
  label: string;
}

/** What `GET /api/schema` answers. */
export interface Schema {
  /** Names the database, and holds no password. */
  label: string;
  dialect: SqlDialect;
  tables: TableInfo[];
  /** Empty but for the generated database. */
  eventTypes: EventType[];
}

export function columnsOf(schema: Schema, table: string): Column[] {
  return schema.tables.find(({ name }) => name === table)?.columns ?? [];
}

/** Whether `table` holds the generated customers, who can be chosen by event. */
export function hasEvents(schema: Schema, table: string): boolean {
  return table === "Profile" && schema.eventTypes.length > 0;
}
