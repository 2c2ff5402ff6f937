import assert from "node:assert/strict";
import { createScope } from "../../scope/mod.ts";
import { MemoryQueryClient } from "./memory_query_client.ts";
import { queryClient } from "./query_client.ts";

Deno.test("it sees later changes to its tables", async () => {
  const tables = { Cat: [{ name: "Tom" }] };
  const client = new MemoryQueryClient(tables);
  assert.deepEqual(await client.selectQueryItemsAsync({ table: "Cat" }), [{ name: "Tom" }]);

  tables.Cat.push({ name: "Kit", age: 3 });
  tables.Dog = [{ name: "Rex" }];
  assert.deepEqual(await client.selectQueryItemsAsync({ table: "Cat", match: { age: 3 } }), [
    { name: "Kit", age: 3 },
  ]);
  assert.deepEqual(await client.selectQueryItemsAsync({ table: "Dog" }), [{ name: "Rex" }]);
});

Deno.test("it takes an array as the table", async () => {
  const query = { table: [{ id: 1 }, { id: 2 }], offset: 1 };
  assert.deepEqual(await new MemoryQueryClient({}).selectQueryItemsAsync(query), [{ id: 2 }]);
});

Deno.test("a refused query rejects, and does not throw", async () => {
  const rows = new MemoryQueryClient({}).selectQueryItemsAsync({ table: "Cat" });
  await assert.rejects(rows, { name: "QueryError", code: "invalid", path: "table" });
});

Deno.test("it can be a scope's query client, which has no default", () => {
  const client = new MemoryQueryClient({});
  const scope = createScope((reg) => reg.implementClient(queryClient, () => client));
  assert.equal(queryClient(scope), client);
  assert.throws(() => queryClient(createScope()), /queryClient/);
});
