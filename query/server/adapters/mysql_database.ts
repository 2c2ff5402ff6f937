import { QueryTimeoutError, tooComplex, wrongValues } from "../failures.ts";
import type { QueryDatabase } from "../query_database.ts";
import { acquire, wholeMs, withDeadline } from "./deadline.ts";
import { listTables } from "./list_tables.ts";
import { parseDecimal, RowCollector } from "./row_collector.ts";

/** A pool of `mysql2/promise`. */
export interface MysqlDriver {
  /** Lends a connection. */
  getConnection(): Promise<unknown>;
}

interface Connection {
  execute(options: object, params: unknown[]): Promise<[unknown[][], Field[]]>;
  unprepare(options: object): void;
  release(): void;
  destroy(): void;
}

interface Field {
  name: string;
  columnType: number;
}

const CATALOG = `
  select cast(table_name as char) as table_name, cast(column_name as char) as column_name,
    cast(column_type as char) as column_type
  from information_schema.columns where table_schema = database()
  order by cast(table_name as binary), ordinal_position`;

const ROW_FORMAT = {
  rowsAsArray: true,
  dateStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
};
/** DECIMAL, BIGINT and NEWDECIMAL, which arrive as text. */
const DECIMAL_TYPES = [0, 8, 246];

/** Error numbers. The first is MariaDB's and the second MySQL's. */
const TIMED_OUT = [1969, 3024];
/** Several rows for a value; mixed collations; a number out of range. */
const WRONG_VALUES = [1242, 1267, 1270, 1271, 1690, 1264, 1916];
/** Too many tables, columns or levels; out of stack or of sort memory. */
const TOO_COMPLEX = [1116, 1117, 1473, 1436, 1038];

/** Serves MySQL or MariaDB through a `mysql2/promise` pool. */
export function mysqlDatabase(pool: MysqlDriver): QueryDatabase {
  if (typeof pool?.getConnection !== "function" || "promise" in pool) {
    throw new TypeError('Cannot use this MySQL driver: pass a pool from "mysql2/promise"');
  }

  const execute: QueryDatabase["execute"] = async (
    { sql, params },
    { timeoutMs, maxResultBytes },
  ) => {
    const connection = await acquire(pool.getConnection() as Promise<Connection>, timeoutMs);
    const statement = { sql: withTimeLimit(sql, wholeMs(timeoutMs)), ...ROW_FORMAT };
    let isBroken = false;
    try {
      const running = connection.execute(statement, params);
      const [rows, fields] = await withDeadline(running, timeoutMs, () => isBroken = true);
      const names = fields.map(({ name }) => name);
      const isDecimal = fields.map(({ columnType }) => DECIMAL_TYPES.includes(columnType));
      const collector = new RowCollector(maxResultBytes);
      for (const values of rows) {
        collector.add(
          names,
          values.map((value, i) =>
            isDecimal[i] && value !== null ? parseDecimal(String(value)) : value
          ),
        );
      }
      return collector.rows;
    } catch (error) {
      isBroken ||= (error as { fatal?: boolean }).fatal === true;
      throw blame(error, timeoutMs);
    } finally {
      if (isBroken) connection.destroy();
      else giveBack(connection, statement);
    }
  };
  return {
    dialect: "mysql",
    isEmbedded: false,
    execute,
    listTables: () => listTables(execute, CATALOG),
  };
}

/** Each server reads its own comment, and passes over the other's. */
function withTimeLimit(sql: string, ms: number): string {
  return `/*M! set statement max_statement_time = ${ms / 1000} for */ ` +
    sql.replace(/^\s*select/, `select /*+ max_execution_time(${ms}) */`);
}

function giveBack(connection: Connection, statement: object): void {
  try {
    // Clients choose the statements, and the server holds only so many prepared ones.
    connection.unprepare(statement);
  } finally {
    connection.release();
  }
}

function blame(error: unknown, timeoutMs: number): unknown {
  const { errno = 0 } = error as { errno?: number };
  if (TIMED_OUT.includes(errno)) return new QueryTimeoutError(timeoutMs, error);
  if (WRONG_VALUES.includes(errno)) return wrongValues(error);
  return TOO_COMPLEX.includes(errno) ? tooComplex(error) : error;
}
