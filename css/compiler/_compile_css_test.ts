import assert from "node:assert/strict";
import { compileCss, CssSyntaxError, isMixin, printCss, protectValue } from "./_mod.ts";

function assertCompiles(cases) {
  for (const [source, expected] of cases) {
    assert.equal(printCss(compileCss(source, { parent: ".p" })), expected, source);
  }
}

Deno.test("gives plain nodes in source order", () => {
  assert.deepEqual(compileCss(`@import "a";a,b{top:0 !important}@font-face{src:url(a)}`), [
    { statement: `@import "a"` },
    { selectors: ["a", "b"], declarations: [{ property: "top", value: "0 !important" }] },
    { prelude: "@font-face", declarations: [{ property: "src", value: "url(a)" }], children: [] },
  ]);
});

Deno.test("resolves selectors", () =>
  assertCompiles([
    ["&-x{a:b}", ".p-x{a:b;}"],
    [":hover{a:b}", ".p :hover{a:b;}"],
    ["a , b{> i, &.x{a:b}}", ".p a >i,.p b >i,.p a.x,.p b.x{a:b;}"],
    [".dark &{a:b}", ".dark .p{a:b;}"],
    ["&&{a:b}", ".p.p{a:b;}"],
    ["a{.x&{a:b}}", ".x:is(.p a){a:b;}"],
    ["+ &{a:b}", ".p +.p{a:b;}"],
    ["a,b{:not(&){a:b}}", ":not(:is(.p a,.p b)){a:b;}"],
    [`[a$='&,%0%']{& i,b{a:b}}`, `.p [a$='&,%0%'] i,.p [a$='&,%0%'] b{a:b;}`],
    ["a,{a:b}{a:b}", ""],
    ["@keyframes a{from,50.5%{left:100%}}", "@keyframes a{from,50.5%{left:100%;}}"],
    ["@page{a:b;@top-left{c:d}e:f}", "@page{a:b;@top-left{c:d;}e:f;}"],
    ["@media all{}@layer a{}", "@layer a{}"],
  ]));

Deno.test("keeps values, and drops comments", () =>
  assertCompiles([
    ["--x: a  /*b*/\n c: d ;--y: ;--z:", ".p{--x:a  /*b*/\n c: d;--y: ;--z: ;}"],
    ["a: b /* ; */ c; // }\nd: f(1, // )\n 2)", ".p{a:b c;d:f(1, 2);}"],
    [`a:"//;}";b:url(//h/*;)`, `.p{a:"//;}";b:url(//h/*;);}`],
    ["a:b\\ ;c:d", ".p{a:b\\ ;c:d;}"],
    ["a:var(--u, https://h)// last", ".p{a:var(--u, https://h);}"],
    ["a:;b;c:d", ".p{c:d;}"],
  ]));

Deno.test("supplies a semicolon left out at the end of a line", () =>
  assertCompiles([
    ["padding: 5px\n color: red;", ".p{padding:5px;color:red;}"],
    ["color: blue\n &:hover{top:0}", ".p{color:blue;}.p:hover{top:0;}"],
    ["top:0\r\n a:hover,\r\n b\r\n{top:0}", ".p{top:0;}.p a:hover,.p b{top:0;}"],
    ["color:red\n @media all\n{top:0}", ".p{color:red;}@media all{.p{top:0;}}"],
    ["margin:\n 0\n auto // c\n .a{top:0}", ".p{margin:0 auto;}.p .a{top:0;}"],
    ["top: 0\n --u: https://h/a;", ".p{top:0;--u:https://h/a;}"],
  ]));

Deno.test("leaves valid multi-line CSS whole", () =>
  assertCompiles([
    ["a:hover\n b:focus\n{top:0}", ".p a:hover b:focus{top:0;}"],
    ["a:hover\n &{top:0}", "a:hover .p{top:0;}"],
    [`grid:\n "a"\n [b] "c"\n / 1fr;`, `.p{grid:"a" [b] "c" / 1fr;}`],
    ["top:if(\n media(print): 0;\n else: 1px)", ".p{top:if( media(print): 0; else: 1px);}"],
    ["animation: 1s\n false", ".p{animation:1s false;}"],
    ["filter: a()\n progid:B.c()", ".p{filter:a() progid:B.c();}"],
    ["null-state,nullable{top:0}", ".p null-state,.p nullable{top:0;}"],
  ]));

Deno.test("ignores what a failed condition leaves behind", () => {
  for (const word of ["false", "undefined", "null", "falsenull", "false false"]) {
    assertCompiles([
      [`${word}\n top:0;${word}left:0;${word}`, ".p{top:0;left:0;}"],
      [`${word} a{top:0}${word}&:hover{top:0}`, ".p a{top:0;}.p:hover{top:0;}"],
      [
        `top: 0\n ${word}\n grid: none\n ${word}\n left: 0\n ${word}`,
        ".p{top:0;grid:none;left:0;}",
      ],
      [`top: 0\n ${word} a{top:0}`, ".p{top:0;}.p a{top:0;}"],
      [`${word}--u://h;`, ".p{--u://h;}"],
    ]);
  }
});

Deno.test("a protected value stays one value", () =>
  assertCompiles([
    [`a:${protectValue("a", "b\ntop: 0")};c:d`, ".p{a:b top: 0;c:d;}"],
    [`a:${protectValue("a", `///"//" url(//h)`)};c:d`, `.p{a:/ / /"//" url(//h);c:d;}`],
  ]));

Deno.test("names the line and column of a fault", () => {
  for (
    const [source, line, column, message] of [
      ["a{\n b{top:0}", 1, 2, /unclosed "\{"/],
      ["a{}\n  }", 2, 3, /stray "\}"/],
      ["a{\nb:'c\n'}", 2, 3, /unclosed string/],
      ["a{}\n/* b", 2, 1, /unclosed comment/],
      ["a{b:f(1}", 1, 6, /unclosed "\("/],
      ["a{b:1)}", 1, 6, /stray "\)"/],
      ["a\\", 1, 2, /stray "\\"/],
      ["a{}\ntop:0", 2, 1, /outside a rule/],
    ]
  ) assert.throws(() => compileCss(source), { name: "CssSyntaxError", line, column, message });
});

Deno.test("refuses runaway nesting and expansion", () => {
  const nest = (header, depth) => `${`${header}{`.repeat(depth)}top:0${"}".repeat(depth)}`;
  assert.equal(compileCss(nest("a", 100)).length, 1);
  assert.throws(() => compileCss(nest("a", 101)), /over 100 levels/);
  assert.equal(compileCss(nest("a,b", 12))[0].selectors.length, 4096);
  assert.throws(() => compileCss(nest("a,b", 40)), /over 100000 selectors/);
  assert.throws(() => compileCss(nest("& &", 90), { parent: "a" }), CssSyntaxError);
});

Deno.test("tells a mixin from a sheet, and checks both", () => {
  for (const source of ["top:0", "&:hover{top:0}", "> a{}", "@media all{top:0}", "a{}top:0"]) {
    assert.equal(isMixin(source), true, source);
  }
  for (const source of ["", "a{&:hover{top:0}}", `[a="&"]{}`, "@font-face{src:url(a)}"]) {
    assert.equal(isMixin(source), false, source);
  }
  assert.throws(() => isMixin("top:0}"), CssSyntaxError);
});

Deno.test("plain statements read as they do with a tab, which makes them go by tokens", () => {
  const compile = (source) => compileCss(source, { parent: ".p" });
  for (const header of ["a", "&:hover,\n  &.b c", ".a,.a", "> a + b", "@media (min-width: 1px)"]) {
    for (const declaration of ["top:0", "color: rgb(1, 2, 3) !important", "--a: b c"]) {
      assert.deepEqual(
        compile(`x, y {${header} {${declaration}}}`),
        compile(`x, y\t{${header}\t{${declaration}\t}}`),
      );
    }
  }
});

Deno.test("a simple list is ordered and deduplicated as any other", () =>
  assertCompiles([
    ["a,b{&:c, d e,d e{f:g}}", ".p a:c,.p b:c,.p a d e,.p b d e{f:g;}"],
    ["a,b{&:c, d[e],d[e]{f:g}}", ".p a:c,.p b:c,.p a d[e],.p b d[e]{f:g;}"],
  ]));
