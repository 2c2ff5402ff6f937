import { join } from "node:path";
import { replaceFile } from "../system/_fs.ts";
import { refreshEdits } from "./_edits.ts";
import { withJournal } from "./_journal.ts";
import { METRO_FILE, metroConfig } from "./_metro_config.ts";

/** Writes Metro's file, which stays, and returns its path. */
export function initMetro(target: string): string {
  const file = join(target, METRO_FILE);
  withJournal(target, (journal) => {
    replaceFile(file, metroConfig(target, []));
    // What was just written is what restoring comes back to.
    delete journal.edits[METRO_FILE];
    refreshEdits(journal);
  });
  return file;
}
