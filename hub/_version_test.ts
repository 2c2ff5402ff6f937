import assert from "node:assert/strict";
import manifest from "../deno.json" with { type: "json" };
import { VERSION } from "./_version.ts";

Deno.test("VERSION is the package's version", () => {
  assert.equal(VERSION, manifest.version);
});
