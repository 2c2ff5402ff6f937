import { HubError } from "../_hub_error.ts";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. It never guesses a code page. */
export function decodeText(bytes: Uint8Array, file: string): string {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Reported below.
  }
  throw new HubError(`${file}: the file is not text in UTF-8 or UTF-16. Save it as UTF-8`);
}

/** JSON starts with an ASCII character, which in UTF-16 has a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return "utf-8";
}
