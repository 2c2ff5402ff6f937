import assert from "node:assert/strict";
import configJson from "../pkhub-config.schema.json" with { type: "json" };
import targetJson from "../pkhub-target.schema.json" with { type: "json" };
import { CONFIG_SCHEMA, TARGET_SCHEMA } from "./_schemas.ts";

Deno.test("the JSON Schemas are current; scripts/write_schemas.ts writes them", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  assert.deepEqual(configJson, { $schema, ...CONFIG_SCHEMA });
  assert.deepEqual(targetJson, { $schema, ...TARGET_SCHEMA });
});
