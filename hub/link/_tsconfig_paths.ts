import { dirname, sep } from "node:path";
import { applyEdits, modify, parse } from "jsonc-parser";
import type { Link } from "./_journal.ts";

export const TSCONFIG_FILE = "tsconfig.pkhub.json";

/** Points `compilerOptions.paths` at the sources, by absolute paths that suit any `baseUrl`. */
export function withPaths(text: string, links: Link[]): string {
  const slashed = (path: string) => path.replaceAll(sep, "/");
  for (const { name, source, entry } of links) {
    text = setPath(text, name, [slashed(entry ?? source)]);
    const folders = new Set([entry ? dirname(entry) : source, source]);
    text = setPath(text, `${name}/*`, [...folders].map((folder) => `${slashed(folder)}/*`));
  }
  return text;
}

/** Gives these packages' paths the values that they have in `original`. */
export function withoutPaths(text: string, original: string, names: string[]): string {
  const before = parse(original)?.compilerOptions?.paths ?? {};
  for (const key of names.flatMap((name) => [name, `${name}/*`])) {
    if (Object.hasOwn(parse(text)?.compilerOptions?.paths ?? {}, key)) {
      text = setPath(text, key, Object.hasOwn(before, key) ? before[key] : undefined);
    }
  }
  return text;
}

function setPath(text: string, key: string, value: unknown): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  return applyEdits(
    text,
    modify(text, ["compilerOptions", "paths", key], value, { formattingOptions }),
  );
}
