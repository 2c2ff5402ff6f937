// Every engine behind one interface, so that one suite runs on them all.
import process from "node:process";
import { DatabaseSync } from "node:sqlite";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import { compileQuery } from "@keelson/kit/query";
import { createQueryHandler, postgresDatabase, sqliteDatabase } from "@keelson/kit/query/server";

export const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

const uniqueName = () => `test_${crypto.randomUUID().replaceAll("-", "")}`;

/** Each opens an empty database: `run` takes written SQL, and `types` names its column types. */
const DRIVERS = {
  sqlite() {
    const driver = new DatabaseSync(":memory:");
    return {
      db: sqliteDatabase(driver),
      run: (sql, params = []) => driver.prepare(sql).all(...params),
      close: () => driver.close(),
      types: { text: "text", real: "real" },
    };
  },
  async pglite() {
    const driver = await PGlite.create();
    return postgres(driver, () => driver.close());
  },
  async postgres() {
    const schema = uniqueName();
    const options = `-c search_path=${schema}`;
    const driver = new pg.Pool({ connectionString: POSTGRES_URL, options, max: 2 });
    await driver.query(`create schema ${schema}`);
    return postgres(driver, async () => {
      await driver.query(`drop schema ${schema} cascade`);
      await driver.end();
    });
  },
};

function postgres(driver, close) {
  return {
    driver,
    db: postgresDatabase(driver),
    async run(sql, params = []) {
      let position = 0;
      const text = params.length > 0 ? sql.replaceAll("?", () => `$${++position}`) : sql;
      return (await driver.query(text, params)).rows;
    },
    close,
    types: { text: 'text collate "C"', real: "double precision" },
  };
}

export const DATABASES = Object.keys(DRIVERS);

export function isAvailable(name) {
  return name !== "postgres" || POSTGRES_URL !== undefined;
}

export async function openEngine(name) {
  const { db, run, close, types, driver } = await DRIVERS[name]();
  const quote = (name) => `"${name.replaceAll('"', '""')}"`;
  const engine = {
    name,
    db,
    driver,
    run,
    quote,
    /** `tables` maps names to `{ columns: { name: "integer" | "text" | ... }, rows }`. */
    async load(tables) {
      for (const [table, { columns, rows }] of Object.entries(tables)) {
        const list = Object.entries(columns).map(([name, t]) => `${quote(name)} ${types[t] ?? t}`);
        await run(`drop table if exists ${quote(table)}`);
        await run(`create table ${quote(table)} (${list.join(", ")})`);
        await engine.insert(table, Object.keys(columns), rows);
      }
    },
    async insert(table, names, rows) {
      for (let start = 0; start < rows.length; start += 1000) {
        const batch = rows.slice(start, start + 1000);
        const slots = batch.map(() => `(${names.map(() => "?").join(", ")})`).join(", ");
        const values = batch.flatMap((row) => names.map((name) => row[name] ?? null));
        await run(`insert into ${quote(table)} values ${slots}`, values);
      }
    },
    /** The rows of a query, or a `QueryError`. */
    async select(query, options) {
      const statement = compileQuery(query, { dialect: db.dialect, ...options });
      return await db.execute(statement, { timeoutMs: 60_000, maxResultBytes: Infinity });
    },
    /** Makes a handler, and returns a function that posts to it. */
    serve(options) {
      const handler = createQueryHandler({ db, ...options });
      return (query) => post(handler, query);
    },
    [Symbol.asyncDispose]: async () => await close(),
  };
  return engine;
}

export async function post(handler, query, headers) {
  const body = typeof query === "string" ? query : JSON.stringify(query);
  const response = await handler(
    new Request("http://localhost/", { method: "POST", body, headers }),
  );
  return { status: response.status, ...await response.json() };
}

/** Registers one test for each engine. Those whose server is not given report themselves skipped. */
export function engineTest(title, run, names = DATABASES) {
  for (const name of names) {
    const options = { ignore: !isAvailable(name), sanitizeOps: false, sanitizeResources: false };
    Deno.test(`${title} (${name})`, options, async (t) => {
      await using engine = await openEngine(name);
      await run(engine, t);
    });
  }
}
