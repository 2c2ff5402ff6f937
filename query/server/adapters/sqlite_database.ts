import { QueryError } from "../../query_error.ts";
import { QueryTimeoutError, tooComplex, wrongValues } from "../failures.ts";
import type { ColumnInfo, QueryDatabase } from "../query_database.ts";
import { RowCollector } from "./row_collector.ts";

/** What the adapter uses of a `node:sqlite` or `better-sqlite3` database. */
export interface SqliteDriver {
  /** Prepares a statement. */
  prepare(sql: string): unknown;
  /** Registers a SQL function. */
  function(name: string, implementation: (value: unknown) => number): unknown;
}

interface Statement {
  columns(): { name: string }[];
  iterate(...params: unknown[]): Iterable<unknown[]>;
  all(...params: unknown[]): unknown[];
  // node:sqlite
  setReadBigInts?(enabled: boolean): void;
  setReturnArrays?(enabled: boolean): void;
  // better-sqlite3
  safeIntegers?(enabled: boolean): void;
  raw?(enabled: boolean): void;
}

const GUARD_FUNCTION = "keelson_in_time";
const TABLES = `select distinct name from pragma_table_list
  where type != 'shadow' and name not glob 'sqlite_*' order by name`;
const COLUMNS = "select name, type from pragma_table_xinfo(?) where hidden != 1 order by cid";

/** Statements run synchronously, so one deadline serves every adapter of every database. */
let deadline = Infinity;

/** Serves a `node:sqlite` or `better-sqlite3` database. It registers one SQL function there. */
export function sqliteDatabase(db: SqliteDriver): QueryDatabase {
  const prepare = (sql: string) => db.prepare(sql) as Statement;
  db.function(GUARD_FUNCTION, (_value) => checkTime());
  return {
    dialect: "sqlite",
    guardFunction: GUARD_FUNCTION,

    // deno-lint-ignore require-await
    async execute({ sql, params }, { timeoutMs, maxResultBytes }) {
      deadline = performance.now() + timeoutMs;
      try {
        const statement = prepare(sql);
        statement.setReadBigInts?.(true);
        statement.setReturnArrays?.(true);
        statement.safeIntegers?.(true);
        statement.raw?.(true);
        const names = statement.columns().map(({ name }) => name);
        const collector = new RowCollector(maxResultBytes);
        for (const values of statement.iterate(...params)) {
          checkTime();
          collector.add(names, values);
        }
        return collector.rows;
      } catch (error) {
        throw performance.now() > deadline ? new QueryTimeoutError(timeoutMs, error) : blame(error);
      } finally {
        deadline = Infinity;
      }
    },

    // deno-lint-ignore require-await
    async listTables() {
      return (prepare(TABLES).all() as { name: string }[]).flatMap(({ name }) => {
        try {
          const columns = prepare(COLUMNS).all(name) as ColumnInfo[];
          return { name, columns: columns.map((column) => ({ ...column })) };
        } catch {
          // A view on a dropped table, or a virtual table whose module is not loaded.
          return [];
        }
      });
    },
  };
}

function checkTime(): number {
  if (performance.now() > deadline) throw new Error("The statement was stopped at its time limit");
  return 1;
}

/** SQLite gives most failures one code, so only the message tells whose fault one is. */
function blame(error: unknown): unknown {
  if (error instanceof QueryError) return error;
  const message = String((error as Error)?.message);
  if (/integer overflow|more than one row/.test(message)) return wrongValues(error);
  const isTooLarge =
    /too (big|large|complex|many)|at most \d+ tables|stack overflow|recursion limit/i;
  return isTooLarge.test(message) ? tooComplex(error) : error;
}
