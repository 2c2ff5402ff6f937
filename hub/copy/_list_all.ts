import { join } from "node:path";
import { readFolder } from "../system/_fs.ts";

/** Says whether to stay out of a folder, by its path within the package. */
export type Skips = (path: string) => boolean;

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
