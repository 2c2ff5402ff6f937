import assert from "node:assert/strict";
import { queryData } from "../../mod.ts";

Deno.test("a pattern too long to match quickly is refused", () => {
  const condition = { left: { col: "a" }, op: "like", right: { value: "_a".repeat(10_000) } };
  assert.throws(() => queryData({ table: [{ a: "a" }], condition }), {
    code: "limit",
    path: "condition",
  });
});
