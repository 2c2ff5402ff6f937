import type { Row } from "../../query_object.ts";
import { resultTooLarge } from "../failures.ts";

/** About what JSON needs for a value that is not text, with its punctuation. */
const SCALAR_BYTES = 8;

/** Turns a driver's rows into JSON values, and refuses a result that grows too large. */
export class RowCollector {
  readonly rows: Row[] = [];
  #bytes = 0;

  constructor(private readonly maxBytes: number) {}

  add(names: readonly string[], values: readonly unknown[]): void {
    const entries = names.map((name, index) => {
      const cell = toCell(values[index]);
      this.#bytes += name.length + SCALAR_BYTES + lengthOf(cell);
      return [name, cell];
    });
    if (this.#bytes > this.maxBytes) throw resultTooLarge(this.maxBytes);
    // Unlike assignment, this keeps a column called __proto__.
    this.rows.push(Object.fromEntries(entries));
  }
}

/** A decimal or 64-bit integer as a number, or as text where a number would round its whole part. */
export function parseDecimal(text: string): number | string {
  const number = Number(text);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text.replace(/\.0+$/, "");
}

function toCell(value: unknown): unknown {
  if (typeof value === "bigint") return parseDecimal(String(value));
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : String(value);
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Date) return value.toJSON();
  return Array.isArray(value) ? value.map(toCell) : value;
}

function lengthOf(cell: unknown): number {
  if (typeof cell === "string") return cell.length;
  return typeof cell === "object" && cell ? JSON.stringify(cell).length : 0;
}

function toBase64(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}
