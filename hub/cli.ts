#!/usr/bin/env node
/**
 * The `pkhub` command: `npx pkhub`, or `deno run -A hub/cli.ts`. `-help` lists the flags.
 *
 * @module
 */
import process from "node:process";
import { fileURLToPath } from "node:url";
import { scriptFromArgs } from "./plan/_load_script.ts";
import { runScript } from "./run/_run_script.ts";
import { realPath } from "./system/_fs.ts";
import { Output } from "./system/_output.ts";

/** Runs `pkhub` with these arguments in the current folder, and resolves to the exit code. */
export function main(args: readonly string[]): Promise<number> {
  return runScript(() => scriptFromArgs(args, process.cwd()), new Output());
}

// Node 20 has no `import.meta.main`, and starts a bin through a link.
if (import.meta.main ?? realPath(process.argv[1] ?? "") === fileURLToPath(import.meta.url)) {
  // A closed terminal or pipe must not end the process before it has restored.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  main(process.argv.slice(2)).then((code) => process.exitCode = code);
}
