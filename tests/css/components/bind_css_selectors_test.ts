import assert from "node:assert/strict";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { createCss } from "@keelson/kit/css/inline";
import { componentBindCss } from "@keelson/kit/css/preact";

const bind = (styles, mapping) => componentBindCss(createCss(styles), { View: "div" }, mapping);

Deno.test("suffixes, lists, `*` and `&` after an ancestor", () => {
  const { View } = bind({
    "*": { order: 1 },
    tab: { "&--wide, &--tall": { top: 1 }, "dark &": { left: 2 } },
  });
  const html = renderToString(h(View, { class: "dark" }, h(View, { class: "tab tab--tall" })));
  assert.match(html, /<div class="tab tab--tall" style="order:1;top:1px;left:2px;">/);
});

Deno.test("a style given as text comes last", () => {
  const { View } = bind({ a: { marginTop: 1 } });
  assert.match(
    renderToString(h(View, { class: "a", style: "margin:0" })),
    /margin-top:1px;margin:0/,
  );
});

Deno.test("what cannot be applied inline is refused", () => {
  for (const key of ["&:hover", "+ b", "@media print", "&[open]", "#id", "&::before b", "b >"]) {
    assert.throws(() => bind({ a: { [key]: { top: 1 } } }), /Cannot apply ".+" in "a/, key);
  }
  assert.throws(() => bind({ "> a": { top: 1 } }), /Cannot apply ">"/);
  assert.throws(() => bind({ "a,": {} }), /empty selector/);
  assert.throws(() => bind({}, { Text: "Word" }), /Cannot map Text to "Word"/);
  assert.throws(() => componentBindCss(() => ({}), {}), /the function that createCss returns/);
  assert.throws(() => componentBindCss(createCss({})), /give an object of components/);
});
