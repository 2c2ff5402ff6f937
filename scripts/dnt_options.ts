import { entries, packageJson } from "./manifest.ts";

const { exports: _exports, files: _files, scripts: _scripts, bin, ...described } = packageJson;

/** A bin's source is that of the entry which is built to the same file. */
const sourceOf = (built: string) => built.replace(/^\.\/npm/, ".").replace(/\.js$/, ".ts");

/** What `build_dnt.ts` hands to dnt. It stands apart so that it can be tested without JSR. */
export const dntOptions = {
  entryPoints: [
    ...Object.entries(entries).map(([name, path]) => ({ kind: "export" as const, name, path })),
    ...Object.entries(bin).map(([name, built]) => ({
      kind: "bin" as const,
      name,
      path: sourceOf(built),
    })),
  ],
  outDir: "./npm",
  package: described,
  shims: {},
  scriptModule: false as const,
  typeCheck: false as const,
  test: false,
};
