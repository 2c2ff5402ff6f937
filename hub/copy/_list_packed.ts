import { join } from "node:path";
import packlist from "npm-packlist";
import type { Manifest } from "../config/_manifest.ts";
import { binsOf } from "../link/_bins.ts";
import { codeOf, stat } from "../system/_fs.ts";

/** What `npm pack` would hold, apart from bundled dependencies. */
export async function listPacked(folder: string, manifest: Manifest): Promise<string[]> {
  const bin = Object.fromEntries(binsOf(manifest));
  const tree = {
    path: folder,
    package: { ...manifest, bin, bundleDependencies: [] },
    isProjectRoot: true,
  };
  // The walk skips workspaces, and has no other way to keep out of a nested project's node_modules.
  const options = { prefix: folder, workspaces: [join(folder, "**/node_modules")] };
  try {
    const files: string[] = await packlist(tree, options);
    return files
      .map((path) => path.replace(/^\.\//, ""))
      .filter((path) => !/(^|\/)node_modules\//.test(path));
  } catch (error) {
    // A build deleted something during the walk.
    if (codeOf(error) === "ENOENT" && stat(folder)) return listPacked(folder, manifest);
    throw error;
  }
}
