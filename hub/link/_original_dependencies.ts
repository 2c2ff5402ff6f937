import { basename, dirname, join, resolve } from "node:path";
import { readManifestIfValid } from "../config/_manifest.ts";
import {
  createLink,
  lstat,
  makeFolder,
  readFolder,
  readLink,
  realPath,
  remove,
  stat,
} from "../system/_fs.ts";
import { activeLinks, type Journal, type Link } from "./_journal.ts";
import { occupantOf, pathsOf } from "./_slots.ts";

/**
 * Keeps what was installed for each original within reach of its copy, through links in the copy's
 * own node_modules. Linked packages are left out, so that the copy finds the linked one.
 */
export function refreshOriginalDependencies(journal: Journal): void {
  const { target } = journal;
  const links = activeLinks(journal);
  for (const link of links) {
    if (link.mode !== "copy" || occupantOf(target, link, link.slots[0]) !== "ours") continue;
    const wanted = installedFor(target, link);
    for (const { name } of links) wanted.delete(name);

    const modules = join(target, link.slots[0].path, "node_modules");
    for (const [name, path] of packagesIn(modules)) {
      if (readLink(path) !== undefined && realPath(path) !== wanted.get(name)) remove(path);
    }
    for (const [name, destination] of wanted) {
      if (lstat(join(modules, name))) continue;
      makeFolder(dirname(join(modules, name)));
      createLink(join(modules, name), destination);
    }
  }
}

/** The real folders of the packages that the original could reach, and the target cannot. */
function installedFor(target: string, link: Link): Map<string, string> {
  const { live, original } = pathsOf(target, link, link.slots[0]);
  const destination = readLink(original);
  const home = realPath(
    destination === undefined ? original : resolve(realPath(dirname(live))!, destination),
  );
  if (!home) return new Map();

  // pnpm puts a package's dependencies beside it.
  const beside = resolve(home, link.name.includes("/") ? "../.." : "..");
  const hasSiblings = destination !== undefined && basename(beside) === "node_modules" &&
    beside !== realPath(join(target, "node_modules"));
  let found = [...hasSiblings ? packagesIn(beside) : [], ...packagesIn(join(home, "node_modules"))];
  if (home === link.source) {
    // In a workspace the original is the source. Its development packages must stay out, or a
    // second React would load.
    const { dependencies = {} } = readManifestIfValid(home) ?? {};
    found = found.filter(([name]) =>
      Object.hasOwn(dependencies, name) && !stat(join(target, "node_modules", name))
    );
  }
  return new Map(
    found.filter(([, path]) => stat(path)).map(([name, path]) => [name, realPath(path)!]),
  );
}

function packagesIn(modules: string): [name: string, path: string][] {
  const namesIn = (folder: string) =>
    readFolder(folder).map(({ name }) => name).filter((name) => !name.startsWith("."));
  return namesIn(modules)
    .flatMap((name) =>
      name.startsWith("@") ? namesIn(join(modules, name)).map((inner) => `${name}/${inner}`) : name
    )
    .map((name) => [name, join(modules, name)]);
}
