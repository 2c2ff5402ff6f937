import type { Row } from "../query_object.ts";
import type { CompiledQuery, SqlDialect } from "../sql/compiled_query.ts";

/** A database, as the adapters present it to a handler. */
export interface QueryDatabase {
  /** The SQL that it speaks. */
  readonly dialect: SqlDialect;
  /** Whether it runs in this process, where a statement has to watch the time itself. */
  readonly isEmbedded: boolean;
  /**
   * Runs one statement, and gives its rows as JSON values. Where the statement is at fault it
   * throws a `QueryError`, whose `cause` is the database's own error.
   */
  execute(statement: CompiledQuery, bounds: ExecutionBounds): Promise<Row[]>;
  /** The tables and views that a query can name, sorted by name. */
  listTables(): Promise<TableInfo[]>;
}

/** When to give a statement up. */
export interface ExecutionBounds {
  /** How long it may run. */
  timeoutMs: number;
  /** About how large its rows may be. */
  maxResultBytes: number;
}

/** A table or view. */
export interface TableInfo {
  /** Its name. */
  name: string;
  /** Its columns, in order. */
  columns: ColumnInfo[];
}

/** A column of a table or view. */
export interface ColumnInfo {
  /** Its name. */
  name: string;
  /** Its type, in the engine's own words. */
  type: string;
}
