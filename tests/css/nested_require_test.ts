import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { mustRun, projectRoot } from "../support/run.ts";

const SCRIPT = `
  const css = require("@keelson/kit/css/nested");
  const { css: named } = require("@keelson/kit/css/nested");
  const { lighten } = require("@keelson/kit/css/chroma");
  console.log(JSON.stringify([css\`a{ b{ color: \${lighten("black")} } }\`, named === css]));
`;

Deno.test("on Node, require() of the built package gives the css function itself", async () => {
  const kit = mkdtempSync(join(tmpdir(), "kit-require-"));
  try {
    await mustRun(Deno.execPath(), ["task", "build", join(kit, "npm")]);
    copyFileSync(join(projectRoot, "package.json"), join(kit, "package.json"));
    mkdirSync(join(kit, "node_modules"));
    const stylis = fileURLToPath(new URL(".", import.meta.resolve("stylis/package.json")));
    symlinkSync(stylis, join(kit, "node_modules/stylis"), "junction");

    const output = await mustRun("node", ["--input-type=commonjs", "-e", SCRIPT], { cwd: kit });
    assert.deepEqual(JSON.parse(output), ["a b{\n  color: #333333;\n}\n", true]);
  } finally {
    rmSync(kit, { recursive: true });
  }
});
