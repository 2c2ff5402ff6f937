import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compileCss } from "../compiler/_mod.ts";
import { css, toCssText, toStyleObject } from "../mod.ts";

Deno.test("keys, vendor prefixes, nesting and fallbacks", () => {
  assert.equal(
    toCssText({
      WebkitLineClamp: 2,
      msFlex: 1,
      "font-size": 9,
      "--myGap": 4,
      height: ["100vh", "100dvh"],
      "&:hover": { "@media print": { marginTop: -1.5 } },
      "@font-face": [{ src: "a" }, { src: "b" }],
    }),
    "-webkit-line-clamp:2;-ms-flex:1;font-size:9px;--myGap:4;height:100vh;height:100dvh;" +
      "&:hover{@media print{margin-top:-1.5px;}}@font-face{src:a;}@font-face{src:b;}",
  );
});

Deno.test("empty values give nothing, and 0 gives 0", () => {
  const object = { a: null, b: undefined, c: false, d: "", e: NaN, f: [null], top: 0 };
  assert.equal(toCssText(object), "top:0;");
});

Deno.test("what is no style is refused", () => {
  assert.throws(() => toCssText("top:0"), /give a plain object/);
  assert.throws(() => toCssText({ top: () => 1 }), /function as "top"/);
  assert.throws(() => toCssText({ "a{}b": { top: 0 } }), /key "a{}b"/);
});

Deno.test("no value ends its declaration or rule", async () => {
  const pieces = [..."ab;:{}()[]\"'\\/* \n&@!,", "//", "/*", "*/", "url(", "top:0", "null", "\0"];
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((all) => all.join(""));
  await fc.assert(
    fc.property(fc.constantFrom("color", "--x"), values, (property, value) => {
      const style = css({ left: 1, [property]: value, right: 2 });
      const [rule, ...others] = compileCss(style.styles);
      const names = rule.declarations.map((declaration) => declaration.property);
      assert.deepEqual([names.filter((name) => name !== property), others], [
        ["left", "right"],
        [],
      ]);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

Deno.test("toStyleObject reads declarations, fallbacks and rules", () => {
  assert.deepEqual(
    toStyleObject("-ms-flex:1;-webkit-flex:1;--aB:1;top:1vh;top:1dvh;&:hover{font-size:1px}"),
    {
      msFlex: "1",
      WebkitFlex: "1",
      "--aB": "1",
      top: ["1vh", "1dvh"],
      "&:hover": { fontSize: "1px" },
    },
  );
  assert.deepEqual(toStyleObject(".a{top:0}"), { ".a": { top: "0" } });
});

Deno.test("text keeps its meaning through an object", () => {
  for (
    const text of [
      "color:red;@media all{color:blue}color:green",
      "margin:1vh;margin-top:1px;margin:1dvh",
      "a{top:0}b{top:1px}a{top:1dvh}",
      "--empty: ;--u:https://h/a;top:0!important",
      '@import "a.css";@font-face{src:url(a)}@keyframes k{from{top:0}50%{top:1px}}',
      "__proto__{top:0}constructor{top:0}",
    ]
  ) assert.equal(css(toStyleObject(text)).styles, css(text).styles);
});
