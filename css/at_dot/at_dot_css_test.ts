import assert from "node:assert/strict";
import { atDotCss, createStore, getAtDotCtrl } from "../mod.ts";
import { createSheet } from "../sheet/_create_sheet.ts";
import { sharedSheet } from "../sheet/_sheet.ts";
import { sheetText } from "../sheet/_text_back_end.ts";
import { defineAtDot } from "./at_dot_css.ts";

const parse = (css, options) => atDotCss({ name: "E", css, ...options }).getParsed();

Deno.test("selectors, variables and prefixed names are converted", () => {
  assert.equal(
    parse("@.root>@.side-bar.on,@.größe{width:calc(@@a*@@b);animation:@@@spin}"),
    ".E>.E-side-bar.on,.E-größe{width:calc(var(--E-a)*var(--E-b));animation:E-spin}",
  );
});

Deno.test("strings, comments, URLs, escapes and other at-rules are left alone", () => {
  for (
    const css of [
      String.raw`a{content:"\" @.x" '@@y'}`,
      "/* it's @.x @mobileUp */",
      "a{top:url(/@.x/@@y) URL( /*@.x )}",
      'a{top:url("a) @.x")}',
      'a{top:url(\r\n"a) @.x")}',
      String.raw`.a\@.b{}`,
      "@media print{} @mobileUpper{}",
      'a{content:"unclosed @.x\n}',
    ]
  ) assert.equal(parse(css + "@.z"), css + ".E-z");
});

Deno.test("every breakpoint has its media query", () => {
  const sizes = ["mobileSm", "mobile", "tabletSm", "tablet", "desktopSm", "desktop"];
  assert.deepEqual(sizes.map((size) => parse(`@${size}Up`)), [
    "@media all",
    ...[301, 577, 769, 993, 1201].map((width) => `@media(min-width:${width}px)`),
  ]);
  assert.deepEqual(sizes.map((size) => parse(`@${size}Down`)), [
    ...[300, 576, 768, 992, 1200].map((width) => `@media(max-width:${width}px)`),
    "@media all",
  ]);
  assert.equal(
    parse("@mobileDown{}@tabletSmUp{}", { breakpoints: { mobile: 600 } }),
    "@media(max-width:600px){}@media(min-width:601px){}",
  );
});

Deno.test("selectors give their class, flags and other classes", () => {
  const style = atDotCss({ name: "Example", css: "@.button.active{} @.__proto__{} @.valueOf{}" });
  assert.equal(`${style} ${style.root()} ${style.button}`, "Example Example Example-button");
  assert.equal(style.button({ active: 1, off: 0 }, "x"), "Example-button active x");
  assert.equal(
    style.root(null, ["a", false, [{ b: true, c: null }], style.button]),
    "Example a b Example-button",
  );
  assert.equal(style.__proto__() + style.valueOf(), "Example-__proto__Example-valueOf");
});

Deno.test("a store's style, as another class, gives its name", () => {
  const other = createStore().css`top:0`;
  assert.equal(atDotCss({ name: "E", css: "" }).root(null, [other]), `E ${other.className}`);
});

Deno.test("a namespace and an id join the name, and options win over defaults", () => {
  const style = atDotCss({ name: "A", id: "1", css: "@.b{top:@@c}" }, { namespace: "ns" });
  assert.equal(style.getParsed(), ".ns--A--1-b{top:var(--ns--A--1-c)}");
  assert.equal(`${atDotCss({ name: "A", namespace: "x", css: "" }, { namespace: "ns" })}`, "x--A");
});

Deno.test("bad names and options are refused by name", () => {
  for (const method of ["vars", "var", "varName", "varsCss", "getParsed", "toString"]) {
    assert.throws(() => parse(`@.${method}{}`), new RegExp(`selector "${method}"`));
  }
  for (const name of ["", "1a", "a b", "a{}"]) assert.throws(() => parse("", { name }), /use name/);
  for (const order of ["bass", NaN]) assert.throws(() => parse("", { order }), /use order/);
  assert.throws(() => parse("@tabltUp{}"), /breakpoint "@tabltUp"/);
  assert.throws(() => parse("@mobileDown{}", { breakpoints: { mobile: "9em" } }), /breakpoint/);
  assert.throws(() => getAtDotCtrl({}), /result of atDotCss/);
});

Deno.test("variables become objects, text and references", () => {
  const style = atDotCss({ name: "E", css: "" });
  assert.deepEqual(
    style.vars({ a: "red", b: 0, c: null, d: false, e: NaN, f: {}, g: 1 }, { top: 1, "--E-g": 2 }),
    { "--E-a": "red", "--E-b": 0, "--E-g": 2, top: 1 },
  );
  assert.equal(style.varsCss({ a: "red", b: 0, c: undefined }), "--E-a:red;--E-b:0");
  assert.equal(style.varsCss({ a: `"</style>&'"` }), String.raw`--E-a:'\3c /style>\26 \27 '`);
  assert.equal(style.varName("a"), "--E-a");
  assert.equal(style.var("a") + style.var("a", 0), "var(--E-a)var(--E-a, 0)");
});

Deno.test("values and keys that would end their declaration are dropped", () => {
  const style = atDotCss({ name: "E", css: "" });
  const values = { a: "red;top:0", b: "}", c: '"', "d:0;top": "0", ok: "1" };
  assert.deepEqual(style.vars(values), { "--E-ok": "1" });
  assert.equal(style.varsCss(values), "--E-ok:1");
  assert.equal(style.var("a", "0);top:(0"), "var(--E-a)");
});

Deno.test("the first selector call inserts, and the same name replaces", () => {
  const sheet = createSheet();
  const first = defineAtDot(sheet, { name: "A", css: "@.root{top:0}" });
  first.getParsed();
  assert.equal(sheetText(sheet), "");
  first.root();
  defineAtDot(sheet, { name: "B", css: "@.root{}" }).root();
  defineAtDot(sheet, { name: "A", css: "@.root{top:1px}" });
  first.root();
  getAtDotCtrl(first).removeStyleSheet();
  assert.equal(sheetText(sheet), ".A{top:1px}.B{}");
  assert.equal(sharedSheet.entries.has("B"), false);
});

Deno.test("named and numbered orders sort together", () => {
  const sheet = createSheet();
  const orders = ["viewHigh", 10999, "component", undefined, 5999, "base", 999, "baseLow", -1];
  for (const order of orders) {
    defineAtDot(sheet, { name: `o${order}`, css: "@.root", order }).root();
  }
  assert.equal(sheetText(sheet), orders.reverse().map((order) => `.o${order}`).join(""));
});

Deno.test("disableAutoInsert leaves insertion to the controller", () => {
  const style = atDotCss({ name: "Manual", css: "@.root{}", disableAutoInsert: true });
  const ctrl = getAtDotCtrl(style);
  const state = () => [ctrl.isInserted, sheetText(sharedSheet).includes(".Manual{}")];
  style.root();
  assert.deepEqual(state(), [false, false]);
  ctrl.insertStyleSheet();
  assert.deepEqual(state(), [true, true]);
  ctrl.removeStyleSheet();
  assert.deepEqual(state(), [false, false]);
});
