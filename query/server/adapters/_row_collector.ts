import type { Row } from "../../query_object.ts";
import { resultTooLarge } from "../_failures.ts";
import { toCell } from "./_cells.ts";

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

function lengthOf(cell: unknown): number {
  if (typeof cell === "string") return cell.length;
  return typeof cell === "object" && cell ? JSON.stringify(cell).length : 0;
}
