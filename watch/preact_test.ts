import assert from "node:assert/strict";
import { h } from "preact";
import { render } from "preact-render-to-string";
import { browserTest, openPage } from "../tests/support/browser.ts";
import { servePage } from "../tests/support/site.ts";
import { getObjWatcher } from "./mod.ts";
import { useWDeep, useWPath, useWProp } from "./preact.ts";

Deno.test("the hooks render on the server without watching anything", () => {
  const state = { a: 1, b: [2] };
  const View =
    () => [useWProp(state, "a"), useWPath(state, "b.0"), useWDeep(state).a, useWProp(null, "a")];
  assert.equal(render(h(View)), "121");
  assert.equal(getObjWatcher(state), undefined);
});

const script = `
  import * as watch from "@keelson/kit/watch";
  import { useWDeep, useWPath, useWProp } from "@keelson/kit/watch/preact";
  import { h, render } from "preact";
  import { useLayoutEffect } from "preact/hooks";

  const state = { text: "ac", rows: [{ n: 1 }, { n: 2 }], pick: 0, early: { n: 0 } };
  const renders = [];
  const view = (id, read) => () => (renders.push(id), h("p", { id }, read()));
  const Row = view("row", () => useWPath(state, ["rows", useWProp(state, "pick"), "n"]));
  const Sum = view("sum", () => useWDeep(state.rows).reduce((sum, row) => sum + row.n, 0));
  const Early = view("early", () => {
    useLayoutEffect(() => void watch.wSetProp(state.early, "n", 7), []);
    return useWDeep(state.early).n;
  });
  const Field = () => h("input", {
    value: useWProp(state, "text"),
    onInput: (event) => watch.wSetProp(state, "text", event.target.value),
  });
  render([h(Row), h(Sum), h(Early), h(Field)], document.body);
  Object.assign(globalThis, { watch, state, renders, unmount: () => render(null, document.body) });
`;

browserTest("the Preact hooks in a browser", async (browser, t) => {
  await using site = await servePage({ script });
  const page = await openPage(browser, site.url);
  const texts = () => page.locator("p").allTextContents();
  const rendersAfter = async (change) => {
    await page.evaluate(`renders.length = 0; ${change}; new Promise(requestAnimationFrame)`);
    return await page.evaluate("renders.sort()");
  };

  await t.step("a change between render and subscription is shown", async () => {
    assert.deepEqual(await texts(), ["1", "3", "7"]);
  });

  await t.step("only the affected components render", async () => {
    assert.deepEqual(await rendersAfter("watch.wSetProp(state.rows[1], 'n', 5)"), ["sum"]);
    assert.deepEqual(await rendersAfter("watch.wSetProp(state, 'pick', 1)"), ["row"]);
    assert.deepEqual(await rendersAfter("watch.wSetProp(state.rows[1], 'n', 6)"), ["row", "sum"]);
    assert.deepEqual(await texts(), ["6", "7", "7"]);
  });

  await t.step("a controlled input keeps its caret", async () => {
    await page.locator("input").focus();
    for (const key of ["Home", "ArrowRight", "b", "B"]) await page.keyboard.press(key);
    assert.equal(await page.evaluate("state.text"), "abBc");
  });

  await t.step("unmounting leaves no watcher", async () => {
    const watched =
      "[state, state.rows, state.early].filter((obj) => watch.getObjWatcher(obj)).length";
    assert.equal(await page.evaluate(watched), 3);
    await page.evaluate("unmount()");
    assert.equal(await page.evaluate(watched), 0);
    assert.deepEqual(page.problems, []);
  });
});
