import { join } from "node:path";
import { HubError } from "../hub_error.ts";
import { createFile, makeFolder, pause, readFolder, remove } from "./fs.ts";
import { isAlive, ownProcess } from "./processes.ts";

const TIMEOUT_MS = 120_000;

/**
 * Runs `action` while no other process holds `key`. Each contender leaves a claim named after its
 * process, and goes ahead if it finds no other. A killed holder's claim is void at once, where
 * lock files that go by age would make recovery wait, and could be lost during a long copy.
 */
export function withLock<T>(folder: string, key: string, action: () => T): T {
  const { pid, started = "" } = ownProcess();
  const ownName = `${key}_${pid}_${encodeURIComponent(started)}`;
  const claim = join(folder, ownName);
  const deadline = Date.now() + TIMEOUT_MS;
  makeFolder(folder);
  remove(claim);

  while (true) {
    createFile(claim, "");
    let rival: number | undefined;
    try {
      rival = findRival(folder, key, ownName);
      if (rival === undefined) return action();
    } finally {
      remove(claim);
    }
    if (Date.now() > deadline) {
      throw new HubError(`Cannot go on: process ${rival} keeps the target locked. Stop it`);
    }
    pause(5 + Math.random() * 20);
  }
}

function findRival(folder: string, key: string, ownName: string): number | undefined {
  for (const { name } of readFolder(folder)) {
    const [claimed, pid, started] = name.split("_");
    if (claimed !== key || name === ownName) continue;
    if (isAlive({ pid: Number(pid), started: decodeURIComponent(started) || undefined })) {
      return Number(pid);
    }
    remove(join(folder, name));
  }
}
