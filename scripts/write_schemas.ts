// Writes the JSON Schemas that editors use. A test says when they are out of date.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_SCHEMA, TARGET_SCHEMA } from "../hub/config/_schemas.ts";
import { projectRoot } from "./manifest.ts";

const SCHEMAS = {
  "pkhub-config": CONFIG_SCHEMA,
  "pkhub-target": TARGET_SCHEMA,
};

for (const [name, schema] of Object.entries(SCHEMAS)) {
  const json = {
    $schema: "http://json-schema.org/draft-07/schema#",
    ...schema,
  };
  writeFileSync(
    join(projectRoot, `hub/${name}.schema.json`),
    `${JSON.stringify(json, null, 2)}\n`,
  );
}
