// Turns a driver's values into JSON values.

/** A decimal or 64-bit integer as a number, or as text where a number would round its whole part. */
export function parseDecimal(text: string): number | string {
  const number = Number(text);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text.replace(/\.0+$/, "");
}

export function toCell(value: unknown): unknown {
  if (typeof value === "bigint") return parseDecimal(String(value));
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : String(value);
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Date) return value.toJSON();
  return Array.isArray(value) ? value.map(toCell) : value;
}

function toBase64(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}
