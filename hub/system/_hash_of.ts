import { createHash } from "node:crypto";

/** Sixteen hexadecimal digits that stand for some content, and can serve as a file name. */
export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
