import { join, posix } from "node:path";
import type { Manifest } from "../config/_manifest.ts";
import type { Package } from "../plan/_plan.ts";
import { stat } from "../system/_fs.ts";

const FOLDERS = ["src", "lib", "source", ""];
const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs"];

/** The source file that a package's main file is built from, where names tell. */
export function findEntry(
  { folder, outDir }: Package,
  { source, main }: Manifest,
): string | undefined {
  const built = typeof main === "string"
    ? posix.relative(`/${outDir ?? ""}`, posix.join("/", main)).replace(/\.\w+$/, "")
    : "index";
  const stems = [built, posix.basename(built), "index", "mod"];
  const names = stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension));
  const guesses = FOLDERS.filter((inner) => inner !== outDir)
    .flatMap((inner) => names.map((name) => join(inner, name)));
  if (typeof source === "string") guesses.unshift(source);
  return guesses.map((path) => join(folder, path)).find((path) => stat(path)?.isFile());
}
