import { join } from "node:path";
import { readManifestIfValid } from "../config/_manifest.ts";
import { listAll } from "../copy/_list_all.ts";
import { type Link, readJournal } from "../link/_journal.ts";
import { realPath, stat } from "../system/_fs.ts";
import { ancestry } from "../system/_paths.ts";
import { hashOf } from "../system/_hash_of.ts";

/** The links that code in a folder can reach, at one moment. */
export interface LinkState {
  /** Changes whenever something does that Vite would not notice. */
  stamp: string;
  /** Symlinked CommonJS packages. Vite takes them for sources, which it does not convert. */
  commonJs: string[];
}

export function readLinks(root: string): LinkState {
  const marks: unknown[] = [];
  const commonJs: string[] = [];
  for (const target of ancestry(realPath(root) ?? root)) {
    for (const link of readJournal(target).links) {
      marks.push(link.id, link.state);
      if (link.mode === "copy") {
        // A copy's version holds a hash of its files, and is written after them.
        marks.push(readManifestIfValid(join(target, link.slots[0].path))?.version);
      } else if (isCommonJs(link)) {
        commonJs.push(link.name);
        marks.push(scriptTimes(link.source));
      }
    }
  }
  return { stamp: hashOf(JSON.stringify(marks)), commonJs };
}

function isCommonJs({ source }: Link): boolean {
  const { type, module, main, exports }: Record<string, unknown> = {
    ...readManifestIfValid(source),
  };
  const entries = JSON.stringify(exports ?? main ?? "index.js");
  return type !== "module" && !module && !/"(import|module)":|\.mjs"/.test(entries);
}

function scriptTimes(folder: string): unknown[] {
  const skips = (path: string) => /(^|\/)(node_modules|\.[^/]*)$/.test(path);
  return listAll(folder, "", skips)
    .filter((path) => /\.(c?js|json)$/.test(path))
    .map((path) => [path, stat(join(folder, path))?.mtimeMs]);
}
