import { mysqlDatabase, type QueryDatabase } from "@keelson/kit/query/server";
import { CONNECT_TIMEOUT_MS, openServer } from "./open_server.ts";
import type { Source } from "./source.ts";

/** The page's days are UTC's. */
const SESSION_SETUP = ["set session transaction read only", "set time_zone = '+00:00'"];

/** Opens a MySQL or MariaDB database through connections that cannot write. */
export function openMysql(url: URL): Promise<Source> {
  if (url.pathname.length <= 1) {
    throw new Error(`Cannot open MySQL at ${url.host}: the URL names no database. End it in /name`);
  }
  return openServer("MySQL", url, connect);
}

async function connect(url: URL): Promise<QueryDatabase> {
  const { createPool } = await import("mysql2/promise");
  const pool = createPool({ uri: url.href, connectTimeout: CONNECT_TIMEOUT_MS });

  return mysqlDatabase({
    // At each loan, since the pool's own "connection" event cannot hold back one whose setup fails.
    async getConnection() {
      const connection = await pool.getConnection();
      try {
        for (const sql of SESSION_SETUP) await connection.query(sql);
        return connection;
      } catch (error) {
        connection.destroy();
        throw error;
      }
    },
  });
}
