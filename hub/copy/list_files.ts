import { join } from "node:path";
import packlist from "npm-packlist";
import type { Manifest } from "../config/manifest.ts";
import { binsOf } from "../link/bins.ts";
import { codeOf, readFolder, stat } from "../system/fs.ts";

/** Says whether to stay out of a folder, by its path within the package. */
export type Skips = (path: string) => boolean;

/** What `npm pack` would hold, apart from bundled dependencies. */
export async function listPacked(folder: string, manifest: Manifest): Promise<string[]> {
  const bin = Object.fromEntries(binsOf(manifest));
  const tree = {
    path: folder,
    package: { ...manifest, bin, bundleDependencies: [] },
    isProjectRoot: true,
  };
  // A root's workspaces are left out, which is the one way to keep the walk out of a nested project's packages.
  const options = { prefix: folder, workspaces: [join(folder, "**/node_modules")] };
  try {
    const files: string[] = await packlist(tree, options);
    return files.map((path) => path.replace(/^\.\//, "")).filter((path) =>
      !/(^|\/)node_modules\//.test(path)
    );
  } catch (error) {
    // A build deleted something during the walk.
    if (codeOf(error) === "ENOENT" && stat(folder)) return listPacked(folder, manifest);
    throw error;
  }
}

/** The files within `path`. `enter` is called for each folder before it is read. */
export function listAll(
  root: string,
  path: string,
  skips: Skips,
  enter?: (path: string) => void,
): string[] {
  enter?.(path);
  return readFolder(join(root, path)).flatMap((entry) => {
    const inner = path ? `${path}/${entry.name}` : entry.name;
    if (skips(inner)) return [];
    return entry.isDirectory() ? listAll(root, inner, skips, enter) : inner;
  });
}
