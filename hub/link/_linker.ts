// The only code that changes a target, apart from the files within a linked copy.
import { randomBytes } from "node:crypto";
import { dirname, join } from "node:path";
import { readManifestIfValid } from "../config/_manifest.ts";
import { explain, HubError } from "../_hub_error.ts";
import {
  ancestry,
  createFile,
  createLink,
  lstat,
  makeFolder,
  realPath,
  remove,
  removeIfEmpty,
} from "../system/_fs.ts";
import { foldCase, isWithin, portableRelative } from "../system/_paths.ts";
import { ownProcess } from "../system/_processes.ts";
import { binSlots } from "./_bins.ts";
import { refreshEdits } from "./_edits.ts";
import {
  deleteJournal,
  isHeld,
  type Journal,
  type Link,
  saveJournal,
  withJournal,
} from "./_journal.ts";
import { refreshOriginalDependencies } from "./_original_dependencies.ts";
import { pathsOf, restoreSlots, takeSlot, WORK_ROOT, workFolderOf } from "./_slots.ts";
import { wakeWatchers } from "./_wake_watchers.ts";

const CACHES = ["node_modules/.cache", "node_modules/.vite"];

export interface LinkRequest
  extends Pick<Link, "name" | "source" | "entry" | "mode" | "deleteCache"> {
  bins: Map<string, string>;
  /** Makes the copy in `staged`. It is moved into place afterwards. */
  fill(link: Link, staged: string): void;
}

/** Links a package into a target. If that fails, the target is restored. */
export function linkPackage(target: string, request: LinkRequest): Link {
  const { name, source, entry, mode, deleteCache, bins } = request;
  return withJournal(target, (journal) => {
    freeName(journal, request);
    const own = { path: `node_modules/${name}`, symlink: mode === "symlink" ? source : undefined };
    // Two packages may have a command of one name. The first keeps it.
    const taken = journal.links.flatMap(({ slots }) => slots.map(({ path }) => foldCase(path)));
    const slots = [own, ...binSlots(name, bins)].filter(({ path }) =>
      !taken.includes(foldCase(path))
    )
      .map((slot) => ({ ...slot, hadOriginal: lstat(join(target, slot.path)) !== undefined }));
    const id = randomBytes(6).toString("hex");
    const link: Link = {
      id,
      name,
      source,
      entry,
      mode,
      state: "linking",
      owner: ownProcess(),
      deleteCache,
      slots,
    };

    try {
      apply(journal, link, request);
    } catch (error) {
      restoreLink(journal, link);
      throw new HubError(`Cannot link ${name} into ${target}: ${explain(error)}`, { cause: error });
    }
    return link;
  });
}

/** Restores those of a target's links that `chooses` picks, and returns them. */
export function restoreLinks(target: string, chooses: (link: Link) => boolean): Link[] {
  try {
    return withJournal(target, (journal) => {
      const chosen = journal.links.filter(chooses).reverse();
      for (const link of chosen) restoreLink(journal, link);
      return chosen;
    });
  } catch (error) {
    throw error instanceof HubError ? error : cannotRestore(target, join(target, WORK_ROOT), error);
  }
}

/** Leaves a link in place after this process ends. */
export function keepLink(target: string, id: string): void {
  withJournal(target, (journal) => {
    journal.links.find((link) => link.id === id)!.owner = null;
    saveJournal(journal);
  });
}

/** Mends what an install may have undone around a copy. */
export function refreshTarget(target: string): void {
  withJournal(target, refreshOriginalDependencies);
}

export function deleteCaches(target: string): void {
  for (const cache of CACHES) remove(join(target, cache));
}

function freeName(journal: Journal, { name, source }: LinkRequest): void {
  const { target } = journal;
  const refuse = (reason: string) => new HubError(`Cannot link ${name} into ${target}: ${reason}`);
  const rival = journal.links.find((link) => foldCase(link.name) === foldCase(name));
  if (rival && isHeld(rival)) {
    throw refuse(
      `pkhub process ${
        rival.owner!.pid
      } holds it, linked from ${rival.source}. Stop that one first`,
    );
  }
  if (rival) restoreLink(journal, rival);

  const live = join(target, "node_modules", name);
  if (source === target) throw refuse("that is the package itself");
  if (lstat(live)?.isDirectory() && isWithin(source, realPath(live)!)) {
    throw refuse("its source is the installed package. Move it out of node_modules");
  }
  const { pkhubLink } = readManifestIfValid(live) ?? {};
  if (pkhubLink && lstat(live)!.isDirectory()) {
    throw refuse(
      `${live} is a copy that no journal knows of. Run "pkhub -clean all" with the PKHUB_HOME ` +
        `that linked it, or reinstall. Its original is in ${
          join(target, WORK_ROOT, String(pkhubLink))
        }`,
    );
  }
}

function apply(journal: Journal, link: Link, { fill }: LinkRequest): void {
  const { target } = journal;
  const parents = [WORK_ROOT, ...link.slots.map(({ path }) => dirname(path))].map((path) =>
    join(target, path)
  );
  const missing = parents.flatMap((parent) =>
    ancestry(parent).filter((folder) => !lstat(folder)).reverse()
  );
  if (missing.includes(target)) throw new HubError("the target is gone");
  journal.folders = [
    ...new Set([...journal.folders, ...missing.map((folder) => portableRelative(target, folder))]),
  ];
  journal.links.push(link);
  saveJournal(journal);

  for (const folder of [...parents, workFolderOf(target, link)]) makeFolder(folder);
  for (const slot of link.slots) {
    const { staged } = pathsOf(target, link, slot);
    if (slot.symlink !== undefined) createLink(staged, slot.symlink);
    else if (slot.text !== undefined) createFile(staged, slot.text);
    else fill(link, staged);
  }
  if (link.deleteCache) deleteCaches(target);
  for (const slot of link.slots) takeSlot(target, link, slot);
  wakeWatchers(target, link);

  link.state = "linked";
  saveJournal(journal);
  refreshOriginalDependencies(journal);
  refreshEdits(journal);
}

function restoreLink(journal: Journal, link: Link): void {
  const { target } = journal;
  try {
    link.state = "restoring";
    if (lstat(target)) undo(journal, link);
    journal.links = journal.links.filter((other) => other !== link);
    if (journal.links.length > 0) saveJournal(journal);
    else deleteJournal(journal);
  } catch (error) {
    throw cannotRestore(`${link.name} in ${target}`, workFolderOf(target, link), error);
  }
}

function cannotRestore(what: string, backups: string, cause: unknown): HubError {
  return new HubError(
    `Cannot restore ${what}: ${explain(cause)}. Then run "pkhub -clean all". ` +
      `Until then, what is not yet back is safe in ${backups}`,
    { cause },
  );
}

function undo(journal: Journal, link: Link): void {
  const { target } = journal;
  // On a full disk, this makes room for the journal.
  for (const slot of link.slots) remove(pathsOf(target, link, slot).staged);
  // Without its work folder a link has changed nothing yet, and a full disk must not stop this.
  if (lstat(workFolderOf(target, link))) saveJournal(journal);
  restoreSlots(target, link);
  removeDisplacedCopy(target, link);
  refreshOriginalDependencies(journal);
  refreshEdits(journal);
  if (link.deleteCache) deleteCaches(target);
  remove(workFolderOf(target, link));
  journal.folders = journal.folders.toReversed().filter((folder) =>
    !removeIfEmpty(join(target, folder))
  ).reverse();
}

/** An install by pnpm moves a folder that it did not make out of its way. */
function removeDisplacedCopy(target: string, { id, name }: Link): void {
  const modules = join(target, "node_modules");
  for (
    const path of [`.ignored/${name}`, name.replace(/[^/]+$/, ".ignored_$&")].map((path) =>
      join(modules, path)
    )
  ) {
    if (readManifestIfValid(path)?.pkhubLink !== id) continue;
    remove(path);
    for (const folder of ancestry(dirname(path))) {
      if (isWithin(folder, join(modules, ".ignored"))) removeIfEmpty(folder);
    }
  }
}
