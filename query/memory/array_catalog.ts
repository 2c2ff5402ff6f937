import type { Row } from "../query_object.ts";
import type { Catalog, Shape } from "../tree/bind_columns.ts";
import { describe, refuse } from "../tree/place.ts";
import type { Rows, Source } from "../tree/tree.ts";

export type Tables = Record<string, readonly object[]>;

/** Finds the array behind each source. An array has the columns that any of its rows has. */
export class ArrayCatalog implements Catalog {
  /** The length of the longest array in use. */
  longest = 0;
  readonly #checked = new Set<unknown>();

  constructor(private readonly tables: Tables) {}

  rowsOf({ table, at }: Source): readonly Row[] {
    if (typeof table === "string" && !Object.hasOwn(this.tables, table)) {
      refuse("invalid", at, `there is no table ${describe(table)} in tables`);
    }
    const rows = typeof table === "string" ? this.tables[table] : (table as Rows).rows;
    if (!this.#checked.has(rows)) {
      if (!Array.isArray(rows)) refuse("invalid", at, `expected rows, not ${describe(rows)}`);
      const index = rows.findIndex((row) => typeof row !== "object" || row === null);
      if (index >= 0) {
        refuse("invalid", at, `row ${index} is ${describe(rows[index])}, not an object`);
      }
      this.#checked.add(rows);
      this.longest = Math.max(this.longest, rows.length);
    }
    return rows as Row[];
  }

  shapeOf(source: Source): Shape {
    const rows = this.rowsOf(source);
    const found = new Map<string, boolean>();
    return {
      has(name) {
        // With no rows to show the columns, the name must not be taken for an enclosing query's.
        if (rows.length === 0 && !source.optional) return undefined;
        if (!found.has(name)) found.set(name, rows.some((row) => Object.hasOwn(row, name)));
        return found.get(name);
      },
      names() {
        const names = new Set<string>();
        for (const row of rows) for (const name of Object.keys(row)) names.add(name);
        return [...names];
      },
    };
  }

  /** It is read like any other, and so is null. */
  missing: Catalog["missing"] = (column) => column;

  /** Rows pass through whole, whatever keys each has. */
  keepsStar: Catalog["keepsStar"] = ({ sources, distinct }) => sources.length === 1 && !distinct;
}
