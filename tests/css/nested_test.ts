import assert from "node:assert/strict";
import { browserTest, openPage } from "../support/browser.ts";
import { servePage } from "../support/site.ts";

const script = `import css from "@keelson/kit/css/nested"; globalThis.nested = css;`;

browserTest("css.inject in a browser", async (browser, t) => {
  await using site = await servePage({ script, body: "<p><a></a></p>" });
  await using page = await openPage(browser, site.url);
  const computed = (selector, property) =>
    page.$eval(selector, (element, name) => getComputedStyle(element)[name], property);

  await t.step("a template styles the page until its element is removed", async () => {
    const element = await page.evaluateHandle(() => nested.inject`body{ background-color : red; }`);
    assert.equal(await element.evaluate((tag) => tag === document.head.lastChild), true);
    assert.equal(await computed("body", "backgroundColor"), "rgb(255, 0, 0)");
    await element.evaluate((tag) => tag.remove());
    assert.equal(await computed("body", "backgroundColor"), "rgba(0, 0, 0, 0)");
  });

  await t.step("an object and text each get an element, and the later wins", async () => {
    await page.evaluate(() => nested.inject({ p: { a: { marginLeft: 3, zIndex: 1 } } }));
    await page.evaluate(() => nested.inject("p{ a{ z-index:2 } }"));
    assert.deepEqual([await computed("a", "marginLeft"), await computed("a", "zIndex")], [
      "3px",
      "2",
    ]);
    assert.equal(await page.locator("style").count(), 2);
  });

  await t.step("markup in a string stays in the string", async () => {
    await page.evaluate(() => nested.inject`a{ --text:"</style><b>" }`);
    assert.equal(await page.locator("b").count(), 0);
  });

  await t.step("declarations with no selector are refused, and add no element", async () => {
    await assert.rejects(page.evaluate(() => nested.inject`color:red`), /add a selector/);
    assert.equal(await page.locator("style").count(), 3);
  });
  assert.deepEqual(page.problems, []);
});
