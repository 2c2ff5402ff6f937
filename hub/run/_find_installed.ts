import { join } from "node:path";
import { type Manifest, readManifestIfValid } from "../config/_manifest.ts";
import { stat } from "../system/_fs.ts";
import { ancestry } from "../system/_paths.ts";

/** The package.json of the package that code in `folder` would get. */
export function findInstalled(folder: string, name: string): Manifest | undefined {
  const found = ancestry(folder).map((above) => join(above, "node_modules", name)).find(stat);
  return found === undefined ? undefined : readManifestIfValid(found);
}
