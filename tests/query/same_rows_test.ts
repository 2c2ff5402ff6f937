import assert from "node:assert/strict";
import * as fc from "fast-check";
import { queryData } from "@keelson/kit/query";
import { DATABASES, engineTest } from "./engines.ts";
import { canonical } from "./random/canonical.ts";
import { generated, RUN } from "./random/choices.ts";
import { randomQuery } from "./random/queries.ts";
import { randomTables, SCHEMA } from "./random/tables.ts";

const CASES_PER_DATA_SET = 500;
const policy = {
  tables: Object.fromEntries(
    Object.entries(SCHEMA).map(([name, columns]) => [name, { columns: Object.keys(columns) }]),
  ),
};

function inMemory(query, tables) {
  try {
    return queryData(query, { tables });
  } catch (error) {
    // Now and then, so many `replace` calls are nested that their text could be huge.
    fc.pre(error.code !== "limit");
    throw error;
  }
}

engineTest("random queries give the same rows as in memory", async (engine) => {
  const outcomes = { rows: 0, empty: 0, unsupported: 0 };
  for (let done = 0; done < RUN.numRuns; done += CASES_PER_DATA_SET) {
    const seed = RUN.seed * 1e6 + done;
    const data = await randomTables(seed);
    await engine.load(data);
    const tables = Object.fromEntries(Object.entries(data).map(([name, { rows }]) => [name, rows]));

    const property = fc.property(
      generated(randomQuery),
      fc.boolean(),
      async (query, hasPolicy) => {
        const expected = inMemory(query, tables);
        const rows = await engine.select(query, hasPolicy ? { policy } : {}).catch((error) => {
          // SQLite's forms of `round` and `%` repeat their operand, so a few nests get too long.
          if (error.code !== "unsupported" && error.code !== "limit") throw error;
        });
        outcomes[!rows ? "unsupported" : rows.length > 0 ? "rows" : "empty"]++;
        if (rows) assert.deepEqual(canonical(query, rows), canonical(query, expected));
      },
    );
    await fc.assert(property, { seed, numRuns: Math.min(CASES_PER_DATA_SET, RUN.numRuns - done) });
  }
  // Otherwise the comparison would show little.
  assert.ok(
    outcomes.rows > RUN.numRuns / 3 && outcomes.unsupported < RUN.numRuns / 6,
    JSON.stringify(outcomes),
  );
}, DATABASES);
