import { resolve } from "node:path";
import type { PackageHubConfig } from "./config/package_hub_config.ts";
import { scriptFromConfig } from "./plan/_load_script.ts";
import { runScript } from "./run/_run_script.ts";
import { Output } from "./system/_output.ts";

/** The options of {@linkcode runPackageHub}. */
export interface RunPackageHubOptions {
  /** Where the config's paths start. The current folder by default. */
  cwd?: string;
  /** Ends the run, as SIGINT, SIGTERM and SIGHUP do. */
  signal?: AbortSignal;
  /** Gets each line of output and each error, in the console's place. What it throws is ignored. */
  log?: (line: string) => void;
}

/**
 * Runs a config as the `pkhub` command would. It resolves to the exit code once the targets are
 * restored, and never exits the process.
 */
export function runPackageHub(
  config: PackageHubConfig,
  options: RunPackageHubOptions = {},
): Promise<number> {
  const { cwd = ".", signal, log } = options;
  return runScript(() => scriptFromConfig(config, resolve(cwd)), new Output(log), signal);
}
