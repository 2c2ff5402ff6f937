import assert from "node:assert/strict";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { CSSProvider, StyleSheets } from "../../preact/mod.ts";

const box = (color) => h(CSSProvider, { css: `& { color: ${color} }` });
const page = (color) => renderToString(h("body", null, box(color), h(StyleSheets)));

Deno.test("without a store, a page gets its own rules and not the last page's", () => {
  assert.match(page("teal"), /color:teal/);
  assert.doesNotMatch(page("navy"), /teal/);
});

Deno.test("without a store, rules can be read until the renderer waits", async () => {
  renderToString(box("plum"));
  assert.match(renderToString(h(StyleSheets)), /plum/);
  renderToString(box("plum"));
  await null;
  assert.doesNotMatch(renderToString(h(StyleSheets)), /plum/);
});
