import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { projectRoot } from "./manifest.ts";

/** esbuild's options, with `alias` mapping package names to other names in `deno.json`. */
export type BundleOptions = Omit<esbuild.BuildOptions, "plugins" | "write">;

/** Bundles for a browser, in memory. */
export async function bundle(
  options: BundleOptions,
): Promise<esbuild.OutputFile[]> {
  const { alias = {}, external = [], ...rest } = options;
  const result = await esbuild.build({
    absWorkingDir: projectRoot,
    bundle: true,
    format: "esm",
    platform: "browser",
    logLevel: "silent",
    ...rest,
    write: false,
    plugins: [denoPackages(alias, external)],
  });
  return result.outputFiles;
}

/** Ends esbuild's child process, which would keep the caller running. */
export function stopBundler(): Promise<void> {
  return esbuild.stop();
}

/** There is no `node_modules` for esbuild to search, so Deno finds the packages. */
function denoPackages(
  alias: Record<string, string>,
  external: string[],
): esbuild.Plugin {
  return {
    name: "deno-packages",
    setup(build) {
      build.onResolve(
        { filter: /^(@[\w.-]+\/)?[\w-][\w.-]*(\/|$)/ },
        (request) => {
          if (request.kind === "entry-point") return;
          const [name] = request.path.match(/^(@[^/]+\/)?[^/]+/)!;
          if (external.includes(name)) return { external: true };
          const specifier = (alias[name] ?? name) +
            request.path.slice(name.length);
          return { path: resolvePackage(specifier, request.importer) };
        },
      );
    },
  };
}

function resolvePackage(specifier: string, importer: string): string {
  try {
    return fileURLToPath(import.meta.resolve(specifier));
  } catch {
    // Not in deno.json, so a dependency of the importing package.
    return createRequire(importer).resolve(specifier);
  }
}
