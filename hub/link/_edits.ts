// Rewrites a target's tsconfig and Metro files. Their originals are kept in the journal, since an
// install may delete all of node_modules.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { decodeText } from "../config/_decode_text.ts";
import { readBytes, realPath, remove, replaceFile, stat, temporaryFor } from "../system/_fs.ts";
import { hashOf } from "../system/_hash_of.ts";
import { activeLinks, type Edit, type Journal, type Link, saveJournal } from "./_journal.ts";
import { METRO_FILE, metroConfig } from "./_metro_config.ts";
import { TSCONFIG_FILE, withoutPaths, withPaths } from "./_tsconfig_paths.ts";

interface Editor {
  add(original: string, target: string, links: Link[]): string;
  /** Takes the links out of a file that the user has changed meanwhile. */
  subtract(changed: string, original: string, names: string[]): string;
}

const EDITORS: Record<string, Editor> = {
  [TSCONFIG_FILE]: {
    add: (original, _target, links) => withPaths(original, links),
    subtract: withoutPaths,
  },
  [METRO_FILE]: {
    add: (_original, target, links) => metroConfig(target, links),
    subtract: (_changed, original) => original,
  },
};

/** Writes the links into those files that a target has. With no links, it restores their bytes. */
export function refreshEdits(journal: Journal): void {
  const links = activeLinks(journal);
  for (const [name, editor] of Object.entries(EDITORS)) {
    const path = realPath(join(journal.target, name));
    const edit: Edit | undefined = journal.edits[name];
    if (path && (edit || links.length > 0)) {
      const current = Buffer.from(readBytes(path)!);
      const original = edit ? originalOf(current, edit, editor, path) : current;
      const next = links.length > 0
        ? Buffer.from(editor.add(decodeText(original, path), journal.target, links))
        : original;
      journal.edits[name] = {
        original: original.toString("base64"),
        written: [hashOf(current), hashOf(next)],
        names: [...new Set([...edit?.names ?? [], ...links.map(({ name }) => name)])],
      };
      saveJournal(journal);
      remove(temporaryFor(path));
      if (!next.equals(current)) replaceFile(path, next, stat(path)!.mode);
    }
    if (!path || links.length === 0) delete journal.edits[name];
  }
}

function originalOf(current: Buffer, edit: Edit, editor: Editor, path: string): Buffer {
  const original = Buffer.from(edit.original, "base64");
  if (edit.written.includes(hashOf(current)) || current.equals(original)) return original;
  return Buffer.from(
    editor.subtract(decodeText(current, path), decodeText(original, path), edit.names),
  );
}
