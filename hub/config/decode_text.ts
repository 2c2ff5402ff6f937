import { HubError } from "../hub_error.ts";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. It never guesses a code page. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, which in UTF-16 has a zero byte.
  const encoding = (first === 0xff && second === 0xfe) || (first && second === 0)
    ? "utf-16le"
    : (first === 0xfe && second === 0xff) || first === 0
    ? "utf-16be"
    : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Reported below.
  }
  throw new HubError(`${file}: the file is not text in UTF-8 or UTF-16. Save it as UTF-8`);
}
