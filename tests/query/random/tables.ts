import * as fc from "fast-check";

/** Names differ between the tables, but for `id`, so that most need no qualifier. */
export const SCHEMA = {
  A: { id: "integer", n: "integer", x: "real", s: "text" },
  B: { id: "integer", k: "integer", y: "real", t: "text" },
  Empty: { id: "integer", e: "integer", z: "real", u: "text" },
};

/** Only ASCII letters have a case here, since SQLite knows no others. */
// deno-fmt-ignore
export const TEXTS = ["a", "", "A", "ab", "aB ", " b", "b", "%", "a_", "\\a", "[*", "中", "😀a", "\uffeda"];
export const INTEGERS = [1, 0, 2, 3, -1, -2, 5, 15];
/** Sums and products of these are exact, in any order. */
export const FRACTIONS = [0.5, 1, -0.5, 1.25, 2.5, -2.5, 0, 3.75];

const VALUES = { integer: INTEGERS, real: FRACTIONS, text: TEXTS };

export async function randomTables(seed) {
  return Object.fromEntries(
    await Promise.all(
      Object.entries(SCHEMA).map(async ([table, columns], index) => {
        const cell = (type) => fc.option(fc.constantFrom(...VALUES[type]), { freq: 4 });
        const row = fc.record(
          Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, cell(type)])),
        );
        const rows = table === "Empty"
          ? []
          : await fc.sample(row, { seed: seed + index, numRuns: 6 });
        return [table, { columns, rows: rows.map((row, id) => ({ ...row, id })) }];
      }),
    ),
  );
}
