import assert from "node:assert/strict";
import { CssSyntaxError } from "../compiler/_mod.ts";
import { atDotCss } from "../mod.ts";
import defaultExport, { css as nested } from "./mod.ts";

const lines = (...texts) => texts.join("\n") + "\n";
const compact = (text) => text.replace(/\n */g, "").replaceAll(": ", ":");

Deno.test("a tag, text and an object give the same CSS", () => {
  const expected = lines("p a{", "  top: 1px;", "}");
  assert.equal(nested`p{a{top:${1}px}}`, expected);
  assert.equal(defaultExport("p{a{top:1px}}"), expected);
  assert.equal(nested({ p: { a: { top: 1 } } }), expected);
  assert.equal(nested``, "");
});

Deno.test("at-rules are lifted out and indented", () => {
  assert.equal(
    nested`@import "a.css"; a,b{ @media print{ top:0 } } @font-face{ font-family:X }`,
    lines('@import "a.css";', "@media print{", "  a, b{", "    top: 0;", "  }", "}") +
      lines("@font-face{", "  font-family: X;", "}"),
  );
});

Deno.test("a mixin is flat too, with & for the rule that takes it", () => {
  assert.equal(
    nested`top:0; i{ &:hover{ left:0 } }`,
    lines("top: 0;", "& i:hover{", "  left: 0;", "}"),
  );
});

Deno.test("a mixin gives what its text would give in the same place", () => {
  for (
    const text of [
      "color:red; &:hover{color:blue} color:green",
      "&-x{top:0} .dark &{top:1px}",
      "@media print{top:0; i{left:0}}",
      "i{top:0} u,s{left:0}",
      "animation:x 1s; @keyframes x{to{top:0}}",
      "--u:https://h/a; --block:{a:b;c:d}; margin:1px/**/2px; content:'&;}'",
      "top:0 // no semicolon, and a comment",
    ]
  ) {
    const mixin = nested(text);
    const inRule = (body) => nested`.a,.b{${body} right:0}`;
    assert.equal(inRule(mixin), inRule(`${text}\n;`), text);
  }
});

Deno.test("interpolations: nothing, zero, lists, objects and selectors", () => {
  const card = atDotCss({ name: "Card", css: "" });
  const list = ["left:0;", false, [{ marginTop: 2, color: "red;}" }]];
  assert.equal(
    compact(nested`.${card.root}{${false}${null}${undefined}top:${0};${list}}`),
    ".Card{top:0;left:0;margin-top:2px;}",
  );
  assert.throws(() => nested`a{${lines}}`, /Cannot use function "lines"/);
});

Deno.test("a CSS escape may be written with one backslash or two", () => {
  assert.equal(compact(nested`q{content:"\201C"}`), String.raw`q{content:"\201C";}`);
  assert.equal(compact(nested`q{content:"\\201C"}`), String.raw`q{content:"\201C";}`);
});

Deno.test("malformed CSS throws with its place, in a mixin too", () => {
  assert.throws(() => nested`a{\n  b{top:0}`, { name: "CssSyntaxError", line: 1, column: 2 });
  assert.throws(() => nested`top:0}`, CssSyntaxError);
});

Deno.test("inject needs a document", () => {
  assert.throws(() => nested.inject`a{top:0}`, /Cannot inject CSS with no document/);
});
