// deno-fmt-ignore-file
import assert from "node:assert/strict";
import { css, extractCss, keyframes } from "../mod.ts";
import { sharedSheet } from "../sheet/_sheet.ts";

Deno.test("a server's shared sheet forgets unused styles, and gets them back on use", () => {
  const has = (name) => extractCss().includes(`${name}{`);
  const flood = (from, to) => {
    for (let i = from; i < to; i++) css`z-index:${i}`;
  };
  const early = `${css({ top: 1 })}`;
  flood(0, 2500);
  const lateCallSite = `${css`top:2px`}`;
  const spin = keyframes({ to: { top: 0 } });
  const styles = [css({ top: 3 }), css({ top: 4 }), css({ animationName: spin })];
  const names = [...styles, spin].map(String);

  flood(2500, 15_000);
  assert.ok(sharedSheet.entries.size < 12_100);
  assert.deepEqual([early, lateCallSite].map(has), [true, true]);
  assert.deepEqual(names.map(has), [false, false, false, false]);
  assert.deepEqual([`${styles[0]}`, styles[1].className, `${styles[2]}`], names.slice(0, 3));
  assert.deepEqual(names.map(has), [true, true, true, true]);
});

Deno.test("templates built at run time cannot fill a server's shared sheet", () => {
  for (let i = 0; i < 65_000; i++) css(Object.assign([`order:${i}`], { raw: [] }));
  assert.ok(sharedSheet.entries.size <= 60_000);
});
