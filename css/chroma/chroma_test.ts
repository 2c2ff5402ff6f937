import assert from "node:assert/strict";
import { contrast, darken, fade, isBright, isDark, lighten, luminance } from "./mod.ts";

const grey = (level) => ({ r: level, g: level, b: level });

Deno.test("amounts default to 0.2, and are percentages above 1", () => {
  for (const amount of [undefined, 0.2, 20]) {
    assert.equal(lighten("#dabb1e", amount), "#e1c84b");
    assert.equal(darken("#dabb1e", amount), "#ae9518");
    assert.equal(fade("#dabb1e", amount), "#dabb1e33");
  }
  assert.deepEqual([lighten("red", 1), darken("red", 100)], ["#ffffff", "#000000"]);
});

Deno.test("rounding down agrees with whole-number arithmetic for every level and percent", () => {
  const red = (hex) => parseInt(hex.slice(1, 3), 16);
  for (let level = 0; level <= 255; level++) {
    for (let percent = 0; percent <= 100; percent++) {
      const exact = (target) => Math.floor((level * 100 + (target - level) * percent) / 100);
      assert.equal(red(lighten(grey(level), percent / 100)), exact(255));
      assert.equal(red(darken(grey(level), percent / 100)), exact(0));
    }
  }
});

Deno.test("lighten and darken keep alpha, and fade replaces it", () => {
  for (let alpha = 0; alpha < 255; alpha++) {
    const digits = alpha.toString(16).padStart(2, "0");
    assert.equal(lighten(`#000000${digits}`), `#333333${digits}`);
  }
  assert.equal(darken("rgb(255 255 255 / 50%)"), "#cccccc80");
  assert.equal(darken({ ...grey(255), a: 0 }), "#cccccc00");
  assert.deepEqual([fade("#f008", 0.5), fade("#f008", 1)], ["#ff00007f", "#ff0000"]);
});

Deno.test("a luminance of exactly 0.5 is dark", () => {
  assert.deepEqual(["black", "red", "lime", "white"].map(luminance), [0, 0.299, 0.587, 1]);
  const half = { r: 0, g: 204, b: 68 };
  assert.deepEqual([luminance(half), isDark(half), isBright(half)], [0.5, true, false]);
  assert.equal(isBright({ ...half, b: 69 }), true);
});

Deno.test("contrast is WCAG's ratio, in either order", () => {
  assert.deepEqual([contrast("black", "white"), contrast("white", "black")], [21, 21]);
  assert.deepEqual(
    ["white", "#767676", "#777", "red", "blue"].map((color) => contrast(color, "#fff").toFixed(2)),
    ["1.00", "4.54", "4.48", "4.00", "8.59"],
  );
});

Deno.test("a colour or amount that cannot be read is named", () => {
  const texts = ["", "reed", "constructor", "currentcolor", "var(--x)", "oklch(0.5 0.1 20)"];
  for (const color of [...texts, undefined, null, 255, { r: 1 }, grey(256), grey("1")]) {
    const start = `Cannot read color ${JSON.stringify(color)}: give`;
    assert.throws(() => lighten(color), ({ message }) => message.startsWith(start));
  }
  for (const amount of [-0.1, 101, NaN, null]) {
    assert.throws(() => darken("red", amount), new RegExp(`Cannot darken by ${amount}: give`));
  }
});
