// Takes `{ sql, options, queries }` as its argument, and prints the tables and the answers.
import process from "node:process";
import Database from "better-sqlite3";
import { createQueryHandler, sqliteDatabase } from "@keelson/kit/query/server";

const { sql, options, queries } = JSON.parse(process.argv[2]);
const db = sqliteDatabase(new Database(":memory:").exec(sql));
const handler = createQueryHandler({ db, ...options });

const answers = [];
for (const query of queries) {
  const body = JSON.stringify(query);
  const response = await handler(new Request("http://localhost/", { method: "POST", body }));
  answers.push({ status: response.status, ...await response.json() });
}
console.log(JSON.stringify({ tables: await db.listTables(), answers }));
