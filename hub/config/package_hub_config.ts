/** What to run and to link. Paths are relative to the config's file, or to `cwd` for an object. */
export interface PackageHubConfig {
  /** The JSON Schema, for editors. */
  $schema?: string;
  /** Prints the plan, and writes and starts nothing. */
  dryRun?: boolean;
  /** Arguments to run first. */
  preArgs?: string[];
  /** Milliseconds to wait before going on. */
  sleep?: number;
  /** Restores this config's targets and hubs, or with `"all"` every target, in place of linking. */
  clean?: boolean | "all";
  /** Only processes of one session find each other's packages. */
  session?: string;
  /** Prints more. */
  verbose?: boolean;
  /** Removes the targets' `node_modules/.cache` and `node_modules/.vite` on linking and on exit. */
  deleteCache?: boolean;
  /** Configs of which only `packages` is used. */
  hubs?: string[];
  /** Packages to build and to offer to targets. */
  packages?: PackageConfig[];
  /** The projects to link into. Not together with `target`. */
  targets?: string[];
  /** The project to link into. Not together with `targets`. */
  target?: string;
  /** The names or tags of the packages to link into the targets. */
  use?: string[];
  /** Configs to run in order, each with its own targets. */
  scopes?: PackageHubConfig[];
  /** Arguments to run after the above. */
  args?: string[];
  /** Config files to run after `args`. */
  include?: string[];
  /** Restores and exits with this code. */
  exit?: number;
  /** Prints the arguments that the configs become. */
  printArgs?: boolean;
}

/** A package under development. */
export interface PackageConfig {
  /** Its folder, or its package.json. */
  path: string;
  /** The name to link it under. That in its package.json by default. */
  name?: string;
  /** Other words by which `use` can ask for it. */
  tags?: string[];
  /** Its build folder, relative to the package. Its tsconfig's `outDir` by default. */
  outDir?: string;
  /** The script that builds it on each change, or `false` for none. `"watch"` by default. */
  watch?: string | false;
}

/** The content of `pkhub-target.json` in a target. */
export interface TargetConfig {
  /** The JSON Schema, for editors. */
  $schema?: string;
  /** Links to the package's folder. */
  symlink?: boolean;
  /** Copies the package's files. This is the default. */
  copyDist?: boolean;
}
