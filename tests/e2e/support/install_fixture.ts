import { cpSync } from "node:fs";
import { join } from "node:path";
import { mustRun, projectRoot } from "../../support/run.ts";
import { packedKit } from "./packed_kit.ts";
import { tempFolder } from "./temp_folder.ts";

/** Copies `tests/e2e/<name>`, and installs its dependencies and the packed kit. Gives the copy. */
export async function installFixture(name) {
  const cwd = tempFolder(name);
  cpSync(join(projectRoot, "tests/e2e", name), cwd, { recursive: true });
  const install = (...packages) =>
    mustRun("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...packages], {
      cwd,
    });
  const [tarball] = await Promise.all([packedKit(), install()]);
  await install(tarball);
  return cwd;
}
