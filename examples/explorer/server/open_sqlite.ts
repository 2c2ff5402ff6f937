import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { pathToFileURL } from "node:url";
import { sqliteDatabase } from "@keelson/kit/query/server";
import { describeError } from "./describe_error.ts";
import { hidePassword } from "./hide_password.ts";
import { readSource, type Source } from "./source.ts";

const SIGNATURE = "SQLite format 3\0";
const READ_VERSION_OFFSET = 19;
const WAL_READ_VERSION = 2;
const BUSY_TIMEOUT_MS = 2000;

/** Opens a SQLite file without changing it, and without making or changing a file beside it. */
export async function openSqlite(path: string): Promise<Source> {
  try {
    if (!existsSync(path)) throw new Error("there is no such file");
    if (!statSync(path).isFile()) throw new Error("it is not a file");
    // SQLite keeps its log beside the file that a link points to.
    const file = realpathSync(path);

    // One connection a request, since the right way to connect changes as writers come and go.
    return await readSource(basename(path), async (work) => {
      using db = connect(file);
      return await work(sqliteDatabase(db));
    });
  } catch (error) {
    throw new Error(
      `Cannot open "${hidePassword(path)}": ${describeError(error)}. Give --db a SQLite database`,
    );
  }
}

function connect(file: string): DatabaseSync {
  const open = (parameters: string) =>
    new DatabaseSync(`${pathToFileURL(file)}?mode=ro${parameters}`, {
      readOnly: true,
      timeout: BUSY_TIMEOUT_MS,
    });
  if (!usesWriteAheadLog(file)) return open("");

  // In this mode even a reader creates the log and its index, and writes to the index.
  if (!existsSync(`${file}-wal`)) return open("&immutable=1");
  if (existsSync(`${file}-shm`)) return open("&readonly_shm=1");

  // A log with no index, as in a copy. In exclusive mode the index is built in memory.
  const db = open(`&vfs=${Deno.build.os === "windows" ? "win32" : "unix"}-none`);
  db.exec("pragma locking_mode = exclusive");
  return db;
}

function usesWriteAheadLog(file: string): boolean {
  const header = new Uint8Array(READ_VERSION_OFFSET + 1);
  const descriptor = openSync(file, "r");
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  if (!new TextDecoder().decode(header).startsWith(SIGNATURE)) {
    throw new Error("it is not a SQLite database");
  }
  return header[READ_VERSION_OFFSET] === WAL_READ_VERSION;
}
