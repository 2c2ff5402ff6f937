import { DEPENDENCY_LISTS, type Manifest } from "../config/_manifest.ts";

/** A package.json with its `workspace:` ranges resolved, as publishing would do. */
export function publishManifest(
  manifest: Manifest,
  versionOf: (name: string) => string | undefined,
): Manifest {
  const published = { ...manifest };
  for (const list of [...DEPENDENCY_LISTS, "devDependencies"] as const) {
    if (!manifest[list]) continue;
    const ranges = Object.entries(manifest[list])
      .map(([name, range]) => [name, resolveRange(range, () => versionOf(name))]);
    published[list] = Object.fromEntries(ranges);
  }
  return published;
}

function resolveRange(range: string, versionOf: () => string | undefined): string {
  const [, wanted] = /^workspace:(.*)$/.exec(range) ?? [];
  if (wanted === undefined) return range;
  // `*`, `^`, `~`, nothing and a path stand for the current version. All else is a range already.
  if (!/^([*^~]?$|\.)/.test(wanted)) return wanted;
  const version = versionOf()?.replace(/\+.*/, "");
  if (!version) return "*";
  return wanted === "^" || wanted === "~" ? wanted + version : version;
}
