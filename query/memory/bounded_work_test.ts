import assert from "node:assert/strict";
import { queryData } from "./query_data.ts";

const SIZE = 500;
/** Nested loops would read each key about `SIZE` times. */
const MAX_READS_PER_ROW = 5;

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const count = [{ func: "count", name: "n" }];
const compare = (left, op, right) => ({ left: { col: left }, op, right });
const fromB = (fields) => ({
  subQuery: { query: { table: "B", columns: [{ col: "b", name: "b" }], ...fields } },
});
const paired = compare("b", "=", { col: { name: "a", table: "A" } });

/** Counts the rows of a query over A and B, which share half their keys, and the reads of those. */
function measure(fields) {
  let reads = 0;
  const rows = (name, step) =>
    range(SIZE, (index) => ({
      get [name]() {
        reads++;
        return index * step;
      },
    }));
  const tables = { A: rows("a", 1), B: rows("b", 2) };
  const [{ n }] = queryData({ table: "A", columns: count, ...fields }, { tables });
  return { n, readsPerRow: reads / (2 * SIZE) };
}

const HASHED = {
  "a required join": { join: { table: "B", required: true, condition: paired } },
  "a left join": { join: { table: "B", condition: paired }, match: { b: null } },
  "a join with a further condition": {
    join: {
      table: "B",
      required: true,
      condition: { op: "and", conditions: [compare("b", ">=", { col: "a" }), paired] },
    },
  },
  "in a sub-query": { condition: compare("a", "in", fromB()) },
  "not in a sub-query": { condition: { ...compare("a", "in", fromB()), not: true } },
  "in a list": { condition: compare("a", "in", { value: range(SIZE, (index) => index * 2) }) },
  "in a correlated sub-query": {
    condition: compare("a", "in", fromB({ condition: paired, limit: 1 })),
  },
  "a correlated value": { condition: compare("a", "=", fromB({ condition: paired })) },
  "a correlated exists": {
    condition: {
      left: { expression: ["exists", fromB({ condition: paired })] },
      op: "is",
      right: { value: true },
    },
  },
};

for (const [title, fields] of Object.entries(HASHED)) {
  Deno.test(`${title} reads each row a few times`, () => {
    const { n, readsPerRow } = measure(fields);
    assert.equal(n, SIZE / 2);
    assert.ok(readsPerRow <= MAX_READS_PER_ROW, `${readsPerRow} reads a row`);
  });
}

Deno.test("a join that cannot be hashed shows in the reads", () => {
  const condition = compare("a", "<", { col: "b" });
  assert.ok(measure({ join: { table: "B", condition } }).readsPerRow > SIZE / 4);
});

const tables = { A: range(SIZE, (a) => ({ a })) };
const always = { op: "and", conditions: [] };
const selfJoins = (length) =>
  range(length, (i) => ({ table: "A", tableAs: `A${i}`, condition: always }));

Deno.test("a query past a limit is refused, and runs within a wider one", () => {
  const cases = {
    maxDepth: { table: { table: { table: { table: "A" } } } },
    maxNodes: { table: "A", columns: range(3, (i) => ({ col: "a", name: `a${i}` })) },
    maxListValues: { table: "A", condition: compare("a", "in", { value: [1, 2, 3] }) },
    maxTables: { table: [{}], join: selfJoins(2), columns: count },
  };
  for (const [limit, query] of Object.entries(cases)) {
    const run = (value) => queryData(query, { tables, limits: { [limit]: value } });
    assert.throws(() => run(2), { code: "limit", message: new RegExp(limit) });
    assert.notEqual(run(20).length, 0);
  }
});

Deno.test("a runaway join ends at the time limit", () => {
  const query = { table: "A", join: selfJoins(8), columns: count };
  assert.throws(() => queryData(query, { tables, limits: { timeoutMs: 20 } }), {
    code: "limit",
    message: /more than 20 ms/,
  });
});

Deno.test("a join that multiplies rows ends at the size limit", () => {
  const query = { table: "A", join: selfJoins(1), columns: [{ value: 1, name: "one" }] };
  assert.throws(() => queryData(query, { tables, limits: { maxResultBytes: 10_000 } }), {
    code: "limit",
    message: /maxResultBytes/,
  });
});
