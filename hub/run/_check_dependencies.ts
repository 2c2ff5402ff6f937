import { join } from "node:path";
// @ts-types="@types/semver"
import semver from "semver";
import { dependenciesOf, type Manifest } from "../config/_manifest.ts";
import { stat } from "../system/_fs.ts";
import { ancestry } from "../system/_paths.ts";
import { findInstalled } from "./_find_installed.ts";

const INSTALLERS = {
  "pnpm-lock.yaml": "pnpm add",
  "yarn.lock": "yarn add",
  "bun.lock": "bun add",
  "package-lock.json": "npm install",
};

/** A line for each dependency that a package in `folder` lacks, or finds at a wrong version. */
export function checkDependencies(
  name: string,
  manifest: Manifest,
  folder: string,
  target: string,
): string[] {
  return dependenciesOf(manifest).flatMap(([dependency, range]) => {
    const installed = findInstalled(folder, dependency);
    const isOptional = manifest.optionalDependencies?.[dependency] !== undefined ||
      manifest.peerDependenciesMeta?.[dependency]?.optional;
    const fits = installed
      ? !semver.validRange(range) ||
        semver.satisfies(installed.version ?? "", range, { includePrerelease: true })
      : isOptional;
    if (fits) return [];
    const found = installed ? `has ${installed.version}` : "lacks it";
    const remedy = installed?.pkhubLink
      ? "Change the range"
      : `Run there: ${installerOf(target)} ${quote(`${dependency}@${range}`)}`;
    return `${name} needs ${dependency}@${range}, but ${target} ${found}. ${remedy}`;
  });
}

function installerOf(target: string): string {
  for (const folder of ancestry(target)) {
    for (const [lockfile, command] of Object.entries(INSTALLERS)) {
      if (stat(join(folder, lockfile))) return command;
    }
  }
  return "npm install";
}

/** For a command that the user may paste. */
function quote(word: string): string {
  if (/^[\w@./:-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
