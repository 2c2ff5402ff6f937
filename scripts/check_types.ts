// Type-checks the source strictly. Tests carry no annotations, and build_dnt.ts needs JSR.
import { execFileSync, spawnSync } from "node:child_process";
import { projectRoot } from "./manifest.ts";

const listing = [
  "ls-files",
  "--cached",
  "--others",
  "--exclude-standard",
  "*.ts",
  "*.tsx",
];
const sources = execFileSync("git", listing, {
  cwd: projectRoot,
  encoding: "utf8",
})
  .split("\n")
  .filter((file) => file && !/^tests\/|_test\.tsx?$|build_dnt\.ts$/.test(file));

const { status } = spawnSync(
  Deno.execPath(),
  ["check", "--quiet", ...sources],
  {
    cwd: projectRoot,
    stdio: "inherit",
  },
);
Deno.exit(status ?? 1);
