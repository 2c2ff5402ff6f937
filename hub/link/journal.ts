// A target's journal says what pkhub is about to change there, before it does. docs/hub.md has the format.
import { join } from "node:path";
import { databaseFolder, Records } from "../system/database.ts";
import { withLock } from "../system/lock.ts";
import { foldCase, keyOf } from "../system/paths.ts";
import { isAlive, type ProcessId } from "../system/processes.ts";

export interface Journal {
  /** The target's folder. Paths below are relative to it. */
  target: string;
  /** Folders that pkhub made, outermost first. */
  folders: string[];
  links: Link[];
  /** By file name. */
  edits: Record<string, Edit>;
}

export interface Link {
  id: string;
  name: string;
  /** The package's folder. */
  source: string;
  /** The source file that the package's name stands for, for code navigation. */
  entry?: string;
  mode: "copy" | "symlink";
  state: "linking" | "linked" | "restoring";
  /** Null once `-once` has left it in place. */
  owner: ProcessId | null;
  deleteCache: boolean;
  /** The package's own place first, then its bins. */
  slots: Slot[];
}

/** A path whose original is moved aside. With neither `symlink` nor `text`, it takes a copy. */
export interface Slot {
  path: string;
  hadOriginal: boolean;
  symlink?: string;
  text?: string;
}

/** A file of the user's that is rewritten while there are links. */
export interface Edit {
  /** Its bytes, in base64. */
  original: string;
  /** Hashes of the contents that are known to stand for `original`. */
  written: string[];
  /** The packages that were written into it. */
  names: string[];
}

const records = () => new Records<Journal>("targets");
const keyOfTarget = (target: string) => keyOf(foldCase(target));

export function readJournal(target: string): Journal {
  return records().read(keyOfTarget(target)) ?? { target, folders: [], links: [], edits: {} };
}

/** Each is read when called, so that a damaged one does not hide the others. */
export function allJournals(): (() => Journal | undefined)[] {
  return records().keys().map((key) => () => records().read(key));
}

/** Runs `change` on a target's journal, while no other process changes that target. */
export function withJournal<T>(target: string, change: (journal: Journal) => T): T {
  return withLock(
    join(databaseFolder(), "locks"),
    keyOfTarget(target),
    () => change(readJournal(target)),
  );
}

export function saveJournal(journal: Journal): void {
  records().write(keyOfTarget(journal.target), journal);
}

export function deleteJournal(journal: Journal): void {
  records().delete(keyOfTarget(journal.target));
}

/** A live process looks after it. Under the lock, a link in another state was left halfway. */
export function isHeld({ owner, state }: Link): boolean {
  return state === "linked" && owner !== null && isAlive(owner);
}

/** `-once` left it in place, until `-clean`. */
export function isKept({ owner, state }: Link): boolean {
  return state === "linked" && owner === null;
}

export function activeLinks({ links }: Journal): Link[] {
  return links.filter(({ state }) => state === "linked");
}
