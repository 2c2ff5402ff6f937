// A sample. tests/e2e/hub_kill_test.ts takes every step.
import { killAtEachStep, killDuringSyncs } from "./kill_support.ts";

Deno.test("a kill while linking, restoring or recovering loses nothing", async () => {
  await killAtEachStep("a folder", 17);
});

Deno.test("a kill during a sync loses nothing", () => killDuringSyncs("a pnpm link", 3));
