// Both sides take a request and give a JSON response, so the ratio is the cost of the query layer.
import assert from "node:assert/strict";
import process from "node:process";
import { createQueryHandler, postgresDatabase } from "@keelson/kit/query/server";
import pg from "pg";

const URL = process.env.TEST_POSTGRES_URL;
const CLIENTS = 8;
const ROWS = 100_000;

async function lookUp({ query, sql, rowCount }) {
  const schema = `bench_${process.pid}`;
  const pool = new pg.Pool({
    connectionString: URL,
    max: CLIENTS,
    options: `-c search_path=${schema}`,
  });
  await pool.query(`
    create schema ${schema};
    create table item as
      select id, id / 20 as batch, 1 as owner, md5(id::text) as name, 'hidden' as secret
      from generate_series(0, ${ROWS}) as id;
    create index on item (id); create index on item (batch); analyze item`);
  const where = { left: { col: "owner" }, op: "=", right: { value: 1 } };
  const handler = createQueryHandler({
    db: postgresDatabase(pool),
    policy: () => ({
      tables: { item: { columns: ["id", "batch", "name"], where } },
    }),
  });
  const written = async (request) => {
    const { key } = await request.json();
    return Response.json({ rows: (await pool.query(sql, [key, 1])).rows });
  };

  let key = 0;
  const clients = (serve, bodyOf) => () =>
    Promise.all(Array.from({ length: CLIENTS }, async () => {
      const body = JSON.stringify(bodyOf(key = (key + 37) % (ROWS / 20)));
      return await (await serve(
        new Request("http://127.0.0.1/", { method: "POST", body }),
      )).json();
    }));
  return {
    contenders: {
      kit: clients(handler, query),
      "pg with written SQL": clients(written, (key) => ({ key })),
    },
    check: (pages) => pages.forEach(({ rows }) => assert.equal(rows.length, rowCount)),
    rounds: 41,
    async close() {
      await pool.query(`drop schema ${schema} cascade`);
      await pool.end();
    },
  };
}

const row = {
  title: `Handler with a policy, ${CLIENTS} indexed look-ups at once on PostgreSQL`,
  targets: { fastest: 0.85 },
  inputs: {
    "one row": () =>
      lookUp({
        query: (id) => ({ table: "item", match: { id } }),
        sql: "select id, batch, name from item where id = $1 and owner = $2",
        rowCount: 1,
      }),
    "20 rows, sorted": () =>
      lookUp({
        query: (batch) => ({
          table: "item",
          match: { batch },
          orderBy: { name: "name" },
          limit: 50,
        }),
        sql:
          "select id, batch, name from item where batch = $1 and owner = $2 order by name limit 50",
        rowCount: 20,
      }),
  },
};

if (!URL) {
  console.log(`${row.title}: skipped, since TEST_POSTGRES_URL is not set`);
}
export default URL ? [row] : [];
