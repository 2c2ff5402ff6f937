import assert from "node:assert/strict";
import { mustRun } from "../support/run.ts";

// In a process of its own, where garbage can be collected on demand.
const SCRIPT = `
  import { createStore, css } from "./css/mod.ts";

  function growth(rounds, work) {
    const heapAfter = (from, to) => {
      for (let i = from; i < to; i++) work(i);
      gc();
      return Deno.memoryUsage().heapUsed;
    };
    const warm = heapAfter(0, 20_000);
    return heapAfter(20_000, 20_000 + rounds) - warm;
  }

  console.log(JSON.stringify({
    stores: growth(1_000_000, () => createStore().dispose()),
    requests: growth(100_000, (i) => {
      const store = createStore();
      store.css\`z-index:\${i}\`;
      store.renderStyleTags();
    }),
    topLevel: growth(100_000, (i) => css\`order:\${i}\`),
  }));
`;

Deno.test("a long-running server's heap stays flat", async () => {
  const output = await mustRun(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", SCRIPT]);
  const { stores, requests, topLevel } = JSON.parse(output);
  assert.ok(stores < 2e6 && requests < 2e6, output);
  // The caches may be at another point of their cycle. Keeping every style takes over 20 MB.
  assert.ok(topLevel < 6e6, output);
});
