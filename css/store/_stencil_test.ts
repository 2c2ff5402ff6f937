import assert from "node:assert/strict";
import * as fc from "fast-check";
import { createStore } from "../mod.ts";
import { fillStencil } from "./_stencil.ts";

// deno-fmt-ignore
const PIECES = [
  "width: @px;", "color:@;", "margin: @ @;", "--x: @;", "top: 1px;", "width: 2px;", "left: @\n", "a: f(@, 1);", "a: @(1  2);", "a: ur@;",
  "a:@",
  "&:hover{", ".a, b {", "@media (x) {", "}", "}", " ", "\n", "// ", "/* ", " */", '"', "url(", "(", ")",
  "@", "@: 1;", "false ", "\\", ";", ",",
];
const WORDS = [
  0,
  -1.5,
  1e21,
  NaN,
  "red",
  "#fff",
  "url",
  "null",
  "false",
  "-",
  ".a",
  "50%",
  "a b",
  "a  b",
  "a ",
  "a, b",
  "f(0 0 / 2%) a",
  "l(a b)",
  "url(a b)",
  "a // b",
  "f(",
  "",
  "x;",
];

function outcome(define) {
  try {
    return define().styles;
  } catch (error) {
    return error.message;
  }
}

Deno.test("a stencil gives the CSS, name and errors that compiling does", async () => {
  let filled = 0;
  const property = fc.property(
    fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }),
    fc.array(fc.constantFrom(...WORDS), { minLength: 12, maxLength: 12 }),
    (pieces, words) => {
      const texts = pieces.join("").split(/@(?!media)/);
      const template = Object.freeze(Object.assign(texts, { raw: texts }));
      const values = words.slice(0, texts.length - 1);
      const { css } = createStore();
      assert.equal(
        outcome(() => css(template, ...values)),
        outcome(() => css(String.raw(template, ...values))),
      );
      if (fillStencil(template, values, ".\0") !== undefined) filled++;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(Deno.env.get("CSS_STENCILS") ?? 5000) });
  assert.ok(filled > 100, `Only ${filled} stencils were filled`);
});
