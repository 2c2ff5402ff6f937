import { parseArgs } from "node:util";
import { hidePassword } from "./hide_password.ts";

const DEFAULT_PORT = 4400;
const MAX_PORT = 65535;

export const USAGE =
  "Usage: npm start -- [--db <SQLite file, postgres:// or mysql:// URL>] [--port <n>]";

export interface Options {
  /** Absent for the generated database. */
  db?: string;
  port: number;
  help: boolean;
}

/** Reads the command line. */
export function parseOptions(args: string[]): Options {
  // Not strict, because the strict errors quote arguments that may hold a password.
  const { tokens } = parseArgs({
    args: args.filter((arg) => arg !== "--"),
    options: { db: { type: "string" }, port: { type: "string" }, help: { type: "boolean" } },
    strict: false,
    tokens: true,
  });

  const options: Options = { port: DEFAULT_PORT, help: false };
  for (const token of tokens) {
    if (token.kind === "positional") throw refusal(token.value, "it follows no option");
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (name === "help" || name === "h") options.help = true;
    else if (name !== "db" && name !== "port") throw refusal(rawName, "there is no such option");
    else if (!value || value.startsWith("--")) throw refusal(rawName, "it needs a value");
    else if (name === "db") options.db = value;
    else options.port = parsePort(value);
  }
  return options;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw refusal(text, `a port is a whole number from 0 to ${MAX_PORT}`);
}

function refusal(argument: string, reason: string): Error {
  return new Error(`Cannot use "${hidePassword(argument)}": ${reason}. ${USAGE}`);
}
