import assert from "node:assert/strict";
import * as fc from "fast-check";
import { engineTest, openEngine } from "./engines.ts";
import { canonical } from "./random/canonical.ts";
import { generated, RUN } from "./random/choices.ts";
import { randomQuery } from "./random/queries.ts";
import { randomTables, SCHEMA } from "./random/tables.ts";
import { col, cond, expr, pick, sub, val } from "./shorthand.ts";

const CASES_PER_DATA_SET = 100;
const isMine = cond(col("owner"), "=", val(1));
const policy = {
  tables: {
    A: { columns: Object.keys(SCHEMA.A), where: isMine },
    // A costly condition, which planners like to leave for last.
    B: {
      columns: Object.keys(SCHEMA.B),
      where: cond(
        col("owner"),
        "in",
        sub({ table: "A", columns: pick("owner"), condition: isMine }),
      ),
    },
    Empty: { columns: Object.keys(SCHEMA.Empty), where: isMine },
  },
};

/** Conditions that read a hidden column, or that fail on a hidden row and on no permitted one. */
function probe(choose, { columns }) {
  const ofType = (type) => choose.of(columns.filter((column) => column.type === type))?.value;
  const [number, text] = [ofType("integer") ?? val(1), ofType("text") ?? val("a")];
  const withId = sub({
    table: "A",
    columns: pick("n"),
    condition: cond({ col: { name: "id", target: "current" } }, "=", val(1)),
  });
  return choose.call(
    () => cond(expr(number, "*", 2 ** 36), ">", val(0)),
    () => cond(val("\\a"), "like", text),
    () => cond(withId, "=", number),
    () => cond(col(choose.of(["secret", "owner", "SECRET", "rowid", "ctid"])), "=", number),
  );
}

/** The permitted rows, and with a seed also hidden rows and values in the hidden column. */
async function world(visible, hiddenSeed) {
  const hidden = hiddenSeed && await randomTables(hiddenSeed);
  return Object.fromEntries(
    Object.entries(visible).map(([table, { columns, rows }]) => {
      const [, integer, real, text] = Object.keys(columns);
      const others = !hidden
        ? []
        : hidden.A.rows.map(({ id, n, x, s }) =>
          id % 2
            ? { id, [integer]: n, [real]: x, [text]: s }
            : { id, [integer]: 2e9, [real]: 1e308, [text]: "%\\" }
        );
      return [table, {
        columns: { ...columns, owner: "integer", secret: "integer" },
        rows: [
          ...others.map((row) => ({ ...row, owner: row.id % 3 ? 2 : null, secret: row.id })),
          ...rows.map((row) => ({
            ...row,
            owner: 1,
            secret: hiddenSeed && (hiddenSeed + row.id) % 5,
          })),
        ],
      }];
    }),
  );
}

engineTest("hidden rows and columns never change a response", async (engine) => {
  await using bare = await openEngine(engine.name);
  const senders = [engine, bare].map((each) => each.serve({ policy }));
  let answered = 0;
  for (let done = 0; done < RUN.numRuns; done += CASES_PER_DATA_SET) {
    const seed = RUN.seed * 1e6 + done;
    await engine.load(await world(await randomTables(seed), seed + 7));
    await bare.load(await world(await randomTables(seed)));

    const queries = generated((choose) => randomQuery(choose, (reach) => probe(choose, reach)));
    const property = fc.property(queries, async (query) => {
      const responses = await Promise.all(senders.map((send) => send(query)));
      const [withHidden, without] = responses.map((r) => ({
        ...r,
        rows: r.rows && canonical(query, r.rows),
      }));
      assert.deepEqual(withHidden, without);
      if (without.status === 200) answered++;
    });
    await fc.assert(property, { seed, numRuns: Math.min(CASES_PER_DATA_SET, RUN.numRuns - done) });
  }
  assert.ok(answered > RUN.numRuns * 0.8, `Only ${answered} queries were answered`);
});
