import { join } from "node:path";
import { checkSchema } from "../config/_check_schema.ts";
import type { TargetConfig } from "../config/package_hub_config.ts";
import { refuse } from "../config/_place.ts";
import { readJsonFile } from "../config/_read_json_file.ts";
import { TARGET_SCHEMA } from "../config/_schemas.ts";
import { TSCONFIG_FILE } from "../link/_tsconfig_paths.ts";
import { stat } from "../system/_fs.ts";
import type { Target } from "./_plan.ts";

/** Reads what a target says about being linked into. */
export function planTarget(folder: string): Target {
  // Reading it now reports a mistake before anything has changed.
  if (stat(join(folder, TSCONFIG_FILE))) readJsonFile(join(folder, TSCONFIG_FILE));

  const file = join(folder, "pkhub-target.json");
  if (!stat(file)) return { folder, mode: "copy" };
  const { value, place } = readJsonFile(file);
  checkSchema(value, TARGET_SCHEMA, place);
  const { symlink, copyDist } = value as TargetConfig;
  if (symlink !== undefined && symlink === copyDist) {
    refuse(place, 'set one of "symlink" and "copyDist" to true');
  }
  return { folder, mode: symlink || copyDist === false ? "symlink" : "copy" };
}
