// Builds npm/ with dnt. This needs JSR, so CI does not run it; `deno task build` needs only npm.
// deno-lint-ignore no-import-prefix -- in deno.json, it would make every task need JSR
import { build, emptyDir } from "jsr:@deno/dnt@^0.42.0";
import { dntOptions } from "./dnt_options.ts";

await emptyDir(dntOptions.outDir);
await build(dntOptions);
for (const file of ["README.md", "LICENSE"]) {
  await Deno.copyFile(file, `${dntOptions.outDir}/${file}`);
}
