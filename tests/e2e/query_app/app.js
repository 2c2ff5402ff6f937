// Serves each client its own notes. The same file runs on Deno and on Node.
import process from "node:process";
import pg from "pg";
import { createQueryHandler, postgresDatabase } from "@keelson/kit/query/server";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 8 });

const handler = createQueryHandler({
  db: postgresDatabase(pool),
  policy(request) {
    const owner = Number(request.headers.get("x-client"));
    const where = { left: { col: "owner" }, op: "=", right: { value: owner } };
    const columns = owner % 2 ? ["id", "owner"] : "*";
    return { tables: { Note: { columns, where } } };
  },
  onError() {},
});

export function app(request) {
  if (new URL(request.url).pathname !== "/pool") return handler(request);
  const lent = pool.totalCount - pool.idleCount;
  return Response.json({ idle: pool.idleCount, lent, waiting: pool.waitingCount });
}
