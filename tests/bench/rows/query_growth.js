import { compileQuery, queryData } from "@keelson/kit/query";
import { growthRow } from "./_growth.js";

const limits = { maxNodes: 1e6, maxListValues: 1e6 };
const range = (length) => Array.from({ length }, (_, index) => index);
const rowsOf = (size) => range(size).map((id) => ({ id, code: `c${id}` }));
const isIn = (col, right) => ({ left: { col }, op: "in", right });
const sameCode = (target) => ({
  left: { col: { name: "code", target: "current" } },
  op: "=",
  right: { col: { name: "code", ...target } },
});

const compiling = (query, policy) => () =>
  compileQuery(query, { dialect: "postgres", limits, policy }).params.length;

function inMemory(rest) {
  return (size) => {
    const tables = { a: rowsOf(size), b: rowsOf(size) };
    const query = {
      table: "a",
      columns: [{ col: { name: "id", table: "a" }, name: "id" }],
      ...rest(size),
    };
    return () => queryData(query, { tables, limits }).length;
  };
}

export default [
  growthRow("query", {
    "compiling a wide in list": [
      1000,
      (size) =>
        compiling({
          table: "a",
          condition: isIn("id", { value: range(size) }),
        }),
    ],
    "compiling a wide or, with a policy": [300, (size) => {
      const conditions = range(size).map((value) => ({
        left: { col: "id" },
        op: "=",
        right: { value },
      }));
      return compiling({ table: "a", condition: { op: "or", conditions } }, {
        tables: { a: { columns: ["id"] } },
      });
    }],
    "compiling many columns, each sorted by": [150, (size) =>
      compiling({
        table: "a",
        columns: range(size).map((value) => ({ value, name: `c${value}` })),
        orderBy: range(size).map((value) => ({ name: `c${value}` })),
      })],
    "rows against as wide an in list": [
      1000,
      inMemory((size) => ({ condition: isIn("id", { value: range(size) }) })),
    ],
    "joining rows": [
      5000,
      inMemory(() => ({
        join: { table: "b", condition: sameCode({ table: "b" }) },
      })),
    ],
    "a correlated sub-query": [
      5000,
      inMemory(() => {
        const query = {
          table: "b",
          columns: [{ col: "id", name: "id" }],
          condition: sameCode({ target: "parent" }),
        };
        return { condition: isIn("id", { subQuery: { query } }) };
      }),
    ],
    "grouping and sorting rows": [
      5000,
      inMemory(() => ({ groupBy: ["id", "code"], orderBy: { name: "code" } })),
    ],
  }),
];
