import { homedir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";

/** Where all pkhub processes of a user keep their journals, offers and locks. */
export function databaseFolder(): string {
  return resolve(process.env.PKHUB_HOME || join(homedir(), ".pkhub"), "db");
}
