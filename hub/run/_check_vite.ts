import { join } from "node:path";
import { readManifestIfValid } from "../config/_manifest.ts";
import { readFolder, readText } from "../system/_fs.ts";

const PLUGIN = "@keelson/kit/hub/vite";
const CONFIG_FILE = /^vite\.config\.[cm]?[jt]s$/;

/** A hint for a target that uses Vite without the plugin. */
export function checkVite(target: string): string | undefined {
  const { dependencies, devDependencies } = readManifestIfValid(target) ?? {};
  const configs = readFolder(target).filter(({ name }) => CONFIG_FILE.test(name));
  const usesVite = configs.length > 0 || "vite" in { ...dependencies, ...devDependencies };
  const hasPlugin = configs.some(({ name }) => readText(join(target, name))?.includes("hub/vite"));
  if (!usesVite || hasPlugin) return undefined;
  return `${target} uses Vite, which does not watch node_modules. ` +
    `Add pkhub() from "${PLUGIN}" to its plugins`;
}
