// Refusals that several dialects share.
import { describe, type Place, refuse } from "../tree/_place.ts";
import type { Literal, Select } from "../tree/_tree.ts";

export function unsupportedName(name: string, at: Place, reason: string): never {
  refuse("unsupported", at, `${reason}, so it cannot use ${describe(name)}`);
}

/** Whether a name takes more than `maxBytes` in UTF-8. Most are too short to need encoding. */
export function exceedsBytes(name: string, maxBytes: number): boolean {
  return name.length * 3 > maxBytes && new TextEncoder().encode(name).length > maxBytes;
}

/** For engines that reject such text, or cut it short. */
export function refuseNul({ value, at }: Literal): void {
  if (typeof value === "string" && value.includes("\0")) {
    refuse("unsupported", at, "this engine's text cannot hold a NUL character");
  }
}

/** For engines that ignore the case of names, and so would read one column for the other. */
export function refuseCaseTwins({ columns = [] }: Select): void {
  const seen = new Set<string>();
  for (const { name, value } of columns) {
    if (seen.has(name.toLowerCase())) unsupportedName(name, value.at, "this engine ignores case");
    seen.add(name.toLowerCase());
  }
}
