import process from "node:process";
import { bundlePage } from "./server/bundle_page.ts";
import { createApp } from "./server/create_app.ts";
import { describeError } from "./server/describe_error.ts";
import { listen } from "./server/listen.ts";
import { openSource } from "./server/open_source.ts";
import { parseOptions, USAGE } from "./server/parse_options.ts";

async function main(): Promise<void> {
  const { db, port, help } = parseOptions(Deno.args);
  if (help) return console.log(USAGE);

  // `deno task` runs in the project's root, and notes where it was called from.
  const source = await openSource(db, process.env.INIT_CWD ?? process.cwd());
  const address = listen(port, createApp(source, await bundlePage()));
  console.log(`Exploring ${source.schema.label}, read-only, at ${address}`);
}

try {
  await main();
} catch (error) {
  console.error(describeError(error));
  process.exit(1);
}
