// Whether a query fails must not depend on the rows that a policy hides.
import assert from "node:assert/strict";
import { engineTest } from "./engines.ts";
import { and, col, cond, val } from "./shorthand.ts";

const Note = {
  columns: { title: "text", tag: "text", owner: "integer" },
  rows: [{ title: "mine", tag: "a", owner: 1 }, { title: "hidden", tag: "a", owner: 2 }],
};
const policy = {
  tables: { Note: { columns: ["title", "tag"], where: cond(col("owner"), "=", val(1)) } },
};

engineTest("a pattern that is too long to match tells of no hidden row", async (engine) => {
  await engine.load({ Note });
  // What an index holds is tested before the row is read, and so before the policy's `where`.
  const [note, title, tag] = ["Note", "title", "tag"].map(engine.quote);
  await engine.run(`create index note_title on ${note} (${title}, ${tag})`);
  const send = engine.serve({ policy });
  const tooLong = cond(col("tag"), "like", val("%a".repeat(30_000)));

  for (const guess of ["absent", "hidden"]) {
    const condition = and(cond(col("title"), "=", val(guess)), tooLong);
    const response = await send({ table: "Note", condition });
    assert.deepEqual(response, { status: 200, rows: [], hasMore: false });
  }
}, ["sqlite", "postgres", "mysql"]);
