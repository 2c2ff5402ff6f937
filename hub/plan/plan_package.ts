import { join, resolve } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { isPackageName, type Manifest, readManifest } from "../config/manifest.ts";
import type { PackageConfig } from "../config/package_hub_config.ts";
import { type Place, refuse, suggest } from "../config/place.ts";
import { explain } from "../hub_error.ts";
import { ancestry, realPath, stat } from "../system/fs.ts";
import { isWithin, portableRelative } from "../system/paths.ts";
import { findProject } from "./find_path.ts";
import type { Value } from "./parse_args.ts";
import type { Package, WatchCommand } from "./plan.ts";

/** Checks a `-package`. Its watch command is looked for only on demand, as it may not be needed. */
export function planPackage(
  { text, place, details }: Value,
): { package: Package; findWatch(): WatchCommand | undefined } {
  const placeOf = (key: keyof PackageConfig) =>
    details?.[key] === undefined ? place : place.within(key);
  const folder = findProject(text, placeOf("path"));
  const manifest = readManifest(folder);
  const name = details?.name ?? manifest.name;
  if (name === undefined) refuse(place, `${join(folder, "package.json")} has no name. Give it one`);
  if (!isPackageName(name)) {
    refuse(
      placeOf("name"),
      `${
        JSON.stringify(name)
      } is no package name: it must be one folder in node_modules, or @scope/name`,
    );
  }

  const needsTsconfig = details?.outDir === undefined || details.watch !== false;
  const compilerOutDir = needsTsconfig ? readCompilerOutDir(folder, place) : undefined;
  const outDir = checkOutDir(details?.outDir ?? compilerOutDir, folder, placeOf("outDir"));
  return {
    package: { name, folder, tags: details?.tags ?? [], outDir },
    findWatch: () =>
      findWatch(details?.watch, manifest, folder, compilerOutDir !== undefined, placeOf("watch")),
  };
}

function readCompilerOutDir(folder: string, place: Place): string | undefined {
  const file = join(folder, "tsconfig.json");
  try {
    return stat(file) && parseTsconfig(file).compilerOptions?.outDir;
  } catch (error) {
    refuse(place, `cannot read ${file}: ${explain(error)}`);
  }
}

function checkOutDir(outDir: string | undefined, folder: string, place: Place): string | undefined {
  if (outDir === undefined) return undefined;
  const path = resolve(folder, outDir.replaceAll("\\", "/"));
  // It may not exist yet, and a part of it may be a link.
  const existing = ancestry(path).map(realPath).find(Boolean)!;
  if (!isWithin(path, folder) || !isWithin(existing, folder)) {
    refuse(place, `the outDir "${outDir}" leaves the package's folder, ${folder}`);
  }
  if (isWithin(path, join(folder, "node_modules"))) {
    refuse(place, `the outDir "${outDir}" is in node_modules, which is never copied`);
  }
  return portableRelative(folder, path) || undefined;
}

function findWatch(
  named: PackageConfig["watch"],
  { scripts = {} }: Manifest,
  folder: string,
  compiles: boolean,
  place: Place,
): WatchCommand | undefined {
  if (named === false) return undefined;
  const script = named ?? "watch";
  if (Object.hasOwn(scripts, script)) return { script };
  if (script !== "watch") {
    refuse(place, `${folder} has no script "${script}"${suggest(script, Object.keys(scripts))}`);
  }
  if (!compiles) return undefined;

  const tsc = ancestry(folder).map((above) => join(above, "node_modules/typescript/bin/tsc")).find(
    stat,
  );
  if (tsc) return { tsc };
  refuse(
    place,
    `${folder} has a tsconfig with an outDir, but no TypeScript. Run "npm install --save-dev typescript" there, or set "watch": false`,
  );
}
