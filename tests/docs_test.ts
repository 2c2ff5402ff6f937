// Every `ts` and `tsx` block in README.md and docs/ is type-checked, and run as a module of its own.
// A block marked `ts no-run` is only type-checked, as when it needs a browser or a server.
// JSX is React's in a block that imports a React or Next entry, and Preact's otherwise.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { projectRoot, run } from "./support/run.ts";

const pages = [
  "README.md",
  ...readdirSync(join(projectRoot, "docs")).filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function examplesOf(page) {
  const text = readFileSync(join(projectRoot, page), "utf8");
  return [...text.matchAll(/^```(tsx?|jsx?)\b(.*)\n([^]*?)^```$/gm)].map((match) => {
    const [, extension, marker, code] = match;
    const line = text.slice(0, match.index).split("\n").length;
    assert.match(marker, /^( no-run)?$/, `${page}:${line} has an unknown marker`);
    const jsx = /["/](react|next)"/.test(code) ? "react" : "preact";
    const pragma = `/** @jsxRuntime automatic */ /** @jsxImportSource ${jsx} */`;
    return {
      file: `${basename(page, ".md")}_line_${line}.${extension}`,
      code: `${extension.endsWith("x") ? pragma : ""}\n${code}\nexport {};`,
      runs: marker === "",
    };
  });
}

async function deno(...args) {
  const { code, output } = await run(Deno.execPath(), args);
  assert.equal(code, 0, output);
}

Deno.test("the examples in the manual", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "kit-docs-"));
  const examples = pages.flatMap(examplesOf);
  const paths = (examples) => examples.map(({ file }) => join(folder, file));
  assert.notEqual(examples.length, 0);
  for (const { file, code } of examples) writeFileSync(join(folder, file), code);

  await t.step("type-check", () => deno("check", "-c", "deno.json", ...paths(examples)));
  const runnable = paths(examples.filter(({ runs }) => runs));
  await t.step("run", () => deno("test", "-A", "--no-check", "-c", "deno.json", ...runnable));
  rmSync(folder, { recursive: true });
});

Deno.test("the examples in doc comments run", async () => {
  const { publish } = JSON.parse(readFileSync(join(projectRoot, "deno.json"), "utf8"));
  const sources = publish.include.filter((path) => !/^(README|LICENSE|deno\.json)/.test(path));
  await deno("test", "-A", "--doc", "--ignore=**/*_test.ts", ...sources);
});

Deno.test("links between pages lead somewhere", () => {
  for (const page of pages) {
    const text = readFileSync(join(projectRoot, page), "utf8").replace(/^```[^]*?^```$/gm, "");
    for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)) {
      assert.doesNotThrow(() => Deno.statSync(join(projectRoot, page, "..", target)), page);
    }
  }
});
