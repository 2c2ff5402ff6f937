import type { Dialect } from "../sql/printer.ts";
import { sqlite } from "../sql/sqlite.ts";
import { isSelect } from "../tree/tree.ts";

/** SQLite's SQL, with a call to `guardFunction` in each loop over a table. */
export function guardedSqlite(guardFunction: string): Dialect {
  return {
    ...sqlite,

    // Reading a column ties the call to that table's loop. Calls into JavaScript are slow, so
    // only one row in sixteen makes one.
    guard({ table, alias, at }, printer) {
      const name = isSelect(table) && table.columns?.[0].name;
      if (!name) return undefined;
      return `(random() & 15 or ${guardFunction}(${printer.column(alias, name, at)} is null))`;
    },

    // Where a column equals a constant, SQLite puts the constant in its place, and would then move
    // the call out of the loop. It does not do so for a cast, nor for what holds a sub-query.
    literal(node, printer, compared) {
      const sql = sqlite.literal(node, printer, compared);
      return compared ? sql : `(select ${sql})`;
    },
  };
}
