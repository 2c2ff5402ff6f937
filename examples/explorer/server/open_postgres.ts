import { postgresDatabase } from "@keelson/kit/query/server";
import { describeError } from "./describe_error.ts";
import { readSource, type Source } from "./source.ts";

const CONNECT_TIMEOUT_MS = 5000;

/** Opens a PostgreSQL database through connections that cannot write. */
export async function openPostgres(url: URL): Promise<Source> {
  const label = url.host + url.pathname;
  try {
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

    const db = postgresDatabase(pool);
    return await readSource(label, (work) => work(db));
  } catch (error) {
    throw new Error(
      `Cannot open PostgreSQL at ${label}: ${describeError(error)}. ` +
        "Check the URL, and that the server is running",
    );
  }
}
