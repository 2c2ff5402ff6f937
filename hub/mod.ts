/**
 * Links packages that you are working on into other projects, and gives those their `node_modules`
 * back afterwards. This is the `pkhub` command as a function.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { runPackageHub } from "@keelson/kit/hub";
 *
 * const lines: string[] = [];
 * const code = await runPackageHub({ use: ["math"] }, { log: (line) => lines.push(line) });
 *
 * assert.equal(code, 1);
 * assert.match(lines[0], /there is no target to link into/);
 * ```
 *
 * @module
 */
export type { PackageConfig, PackageHubConfig, TargetConfig } from "./config/package_hub_config.ts";
export { runPackageHub, type RunPackageHubOptions } from "./run_package_hub.ts";
