import { join } from "node:path";
import { lstat, readFolder, setModifiedTime } from "../system/fs.ts";

/**
 * On Linux a watcher follows its folder when a parent is moved, and hears nothing of it. So webpack
 * would go on watching an original that was moved aside. An event on each folder, here from setting
 * the time that it already has, makes webpack watch the path anew.
 */
export function wakeWatchers(folder: string): void {
  try {
    const stats = lstat(folder);
    if (!stats?.isDirectory()) return;
    for (const entry of readFolder(folder)) {
      if (entry.isDirectory() && entry.name !== "node_modules") {
        wakeWatchers(join(folder, entry.name));
      }
    }
    setModifiedTime(folder, stats.mtimeMs);
  } catch {
    // Only a folder's owner may set its time, and the link is sound without this.
  }
}
