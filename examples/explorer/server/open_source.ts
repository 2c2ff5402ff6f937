import { resolve } from "node:path";
import { hidePassword } from "./hide_password.ts";
import { openGenerated } from "./open_generated.ts";
import { openMysql } from "./open_mysql.ts";
import { openPostgres } from "./open_postgres.ts";
import { openSqlite } from "./open_sqlite.ts";
import type { Source } from "./source.ts";

const OPENERS_BY_SCHEME = new Map<string, (url: URL) => Promise<Source>>([
  ["postgres", openPostgres],
  ["postgresql", openPostgres],
  ["mysql", openMysql],
]);

/** Opens what `--db` names: a server's URL, or a SQLite file relative to `folder`. */
export function openSource(db: string | undefined, folder: string): Promise<Source> {
  if (db === undefined) return openGenerated();

  const scheme = db.match(/^([a-z][\w+.-]+):\/\//i)?.[1].toLowerCase();
  if (!scheme) return openSqlite(resolve(folder, db));

  const open = OPENERS_BY_SCHEME.get(scheme);
  if (!open) {
    const known = [...OPENERS_BY_SCHEME.keys()].map((name) => `${name}://`).join(", ");
    throw new Error(
      `Cannot open URLs that start with ${scheme}://. Use ${known} or a SQLite file`,
    );
  }

  // An unescaped "/", "?" or "#" ends the host early, and moves a password into other parts.
  const url = URL.parse(db);
  if (!url || url.hash || (url.pathname + url.search).includes("@")) {
    const remedy = `write ${scheme}://user:password@host:port/name, ` +
      "with special characters percent-encoded";
    throw new Error(`Cannot read the URL "${hidePassword(db)}": ${remedy}`);
  }
  return open(url);
}
