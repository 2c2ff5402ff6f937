import { postgresDatabase, type QueryDatabase } from "@keelson/kit/query/server";
import { describeError } from "./describe_error.ts";
import { CONNECT_TIMEOUT_MS, openServer } from "./open_server.ts";
import type { Source } from "./source.ts";

/** Opens a PostgreSQL database through connections that cannot write. */
export function openPostgres(url: URL): Promise<Source> {
  return openServer("PostgreSQL", url, connect);
}

async function connect(url: URL): Promise<QueryDatabase> {
  // @ts-types="@types/pg"
  const { Pool } = await import("pg");
  const pool = new Pool({
    connectionString: url.href,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // Set after connecting, so that no option in the URL undoes it. The page's days are UTC's.
    onConnect: (client) =>
      client.query("set default_transaction_read_only = on; set time zone 'UTC'"),
  });
  // Unheard, the loss of an idle connection would end the process.
  pool.on("error", (error) => console.error(`Lost a connection: ${describeError(error)}`));
  return postgresDatabase(pool);
}
