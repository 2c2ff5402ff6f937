// One description of the configs serves both pkhub's own checks and the published JSON Schema.
import type { PackageConfig, PackageHubConfig, TargetConfig } from "./package_hub_config.ts";

/** The part of JSON Schema that is used here. `title` says in words what fits. */
export interface Schema {
  title?: string;
  description?: string;
  $ref?: "#";
  type?: "object" | "array" | "string" | "boolean" | "integer";
  const?: unknown;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: false;
  required?: string[];
  not?: { required: string[] };
  minLength?: number;
  minimum?: number;
  maximum?: number;
}

export const MAX_SLEEP_MS = 2 ** 31 - 1;
export const MAX_EXIT_CODE = 255;

const text: Schema = { title: "text that is not empty", type: "string", minLength: 1 };
const flag: Schema = { title: "true or false", type: "boolean" };
const listOf = (items: Schema): Schema => ({ title: "a list", type: "array", items });
const upTo = (maximum: number): Schema => ({
  title: `a whole number from 0 to ${maximum}`,
  type: "integer",
  minimum: 0,
  maximum,
});

function object<T>(fields: Record<keyof T, [Schema, string]>): Schema {
  const entries = Object.entries<[Schema, string]>(fields);
  const properties = Object.fromEntries(
    entries.map(([key, [schema, description]]) => [key, { ...schema, description }]),
  );
  return { title: "an object", type: "object", properties, additionalProperties: false };
}

const PACKAGE: Schema = {
  ...object<PackageConfig>({
    path: [text, "The package's folder, or its package.json."],
    name: [text, "The name to link it under."],
    tags: [listOf(text), "Other words by which `use` can ask for it."],
    outDir: [text, "Its build folder, relative to the package."],
    watch: [
      { title: "a script's name, or false", anyOf: [text, { const: false }] },
      "The script that builds it on each change.",
    ],
  }),
  required: ["path"],
};

export const CONFIG_SCHEMA: Schema = {
  ...object<PackageHubConfig>({
    $schema: [text, "This schema."],
    dryRun: [flag, "Print the plan, and change nothing."],
    preArgs: [listOf(text), "Arguments to run first."],
    sleep: [upTo(MAX_SLEEP_MS), "Milliseconds to wait before going on."],
    clean: [
      { title: 'true, false or "all"', anyOf: [flag, { const: "all" }] },
      "Restore targets in place of linking.",
    ],
    session: [text, "Only processes of one session find each other's packages."],
    verbose: [flag, "Print more."],
    deleteCache: [flag, "Remove the targets' bundler caches on linking and on exit."],
    hubs: [listOf(text), "Configs of which only `packages` is used."],
    packages: [listOf(PACKAGE), "Packages to build and to offer to targets."],
    targets: [listOf(text), "The projects to link into."],
    target: [text, "The project to link into."],
    use: [listOf(text), "The names or tags of the packages to link."],
    scopes: [listOf({ $ref: "#" }), "Configs to run in order, each with its own targets."],
    args: [listOf(text), "Arguments to run after the above."],
    include: [listOf(text), "Config files to run after `args`."],
    exit: [upTo(MAX_EXIT_CODE), "Restore, and exit with this code."],
    printArgs: [flag, "Print the arguments that the configs become."],
  }),
  not: { required: ["target", "targets"] },
};

export const TARGET_SCHEMA: Schema = object<TargetConfig>({
  $schema: [text, "This schema."],
  symlink: [flag, "Link to each package's folder."],
  copyDist: [flag, "Copy each package's files."],
});
