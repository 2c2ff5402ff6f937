// Installs the example, then runs Vite and pkhub until Ctrl+C. Arguments go to Vite.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { runPackageHub } from "../../hub/mod.ts";

const example = import.meta.dirname!;

function npm(folder: string, ...args: string[]): void {
  const { status, error } = spawnSync("npm", args, {
    cwd: join(example, folder),
    stdio: "inherit",
    // On Windows `npm` is a batch file.
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  console.error(
    `Cannot run "npm ${args.join(" ")}" in ${folder}: ${error?.message ?? "see above"}`,
  );
  process.exit(1);
}

// After a kill, the install below must find the site as it was.
await runPackageHub({ clean: true, target: "site" }, { cwd: example });

const install = ["install", "--no-package-lock", "--no-audit", "--no-fund", "--prefer-offline"];
npm("packages", ...install);
npm("site", ...install, "--install-links");
// One library needs the other's types, so the first build is in order.
npm("packages", "run", "build");

const vite = spawn(
  "node",
  ["node_modules/vite/bin/vite.js", "--clearScreen", "false", ...process.argv.slice(2)],
  { cwd: join(example, "site"), stdio: "inherit" },
);
const viteEnded = new AbortController();
vite.on("close", () => viteEnded.abort());

const code = await runPackageHub(
  { include: ["pkhub-config.json"] },
  { cwd: example, signal: viteEnded.signal },
);
process.exitCode = code || (vite.exitCode === 1 ? 1 : 0);
vite.kill();
