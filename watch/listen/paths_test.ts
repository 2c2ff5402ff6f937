import assert from "node:assert/strict";
import {
  wAryMove,
  wAryPush,
  wAryRemoveAt,
  watchObj,
  watchObjAtPath,
  wDeleteProp,
  wSetProp,
  wTriggerEvent,
  wTriggerLoad,
} from "../mod.ts";

/** Watches each path, and returns a function that tells which of them an action fires. */
function watchPaths(obj, paths, deep = false) {
  const fired = [];
  for (const path of paths) {
    watchObjAtPath(obj, path, () => fired.push(path), { deep, skipInitCall: true });
  }
  return (action) => {
    action();
    return fired.splice(0).sort();
  };
}

Deno.test("the first call has the value and no event; a null path makes none", () => {
  const calls = [];
  const watcher = watchObj({ "a.b": [7] });
  watcher.watchPath(["a.b", 0], (...args) => calls.push(args));
  watcher.watchDeepPath(null, (...args) => calls.push(args));
  assert.deepEqual(calls, [[7, null, null]]);
});

Deno.test("a path fires when it or an ancestor is replaced or deleted", () => {
  const obj = { a: { b: { c: 1 } } };
  const firedBy = watchPaths(obj, ["a", "a.b", "a.b.c", "a.x.y", "z"]);
  assert.deepEqual(firedBy(() => wSetProp(obj.a.b, "c", 2)), ["a.b.c"]);
  assert.deepEqual(firedBy(() => wSetProp(obj.a, "b", { c: 2 })), ["a.b", "a.b.c"]);
  assert.deepEqual(firedBy(() => wSetProp(obj.a, "x", {})), ["a.x.y"]);
  assert.deepEqual(firedBy(() => wDeleteProp(obj, "a")), ["a", "a.b", "a.b.c", "a.x.y"]);
});

Deno.test("an array operation fires only the indexes whose item differs, and length", () => {
  const list = ["a", "b", "b", "c"];
  const firedBy = watchPaths(list, ["0", "1", "2", "3", "4", "length"]);
  assert.deepEqual(firedBy(() => wAryRemoveAt(list, 1)), ["2", "3", "length"]);
  assert.deepEqual(firedBy(() => wAryPush(list, "d")), ["3", "length"]);
  assert.deepEqual(firedBy(() => wAryMove(list, 2, 1)), ["1", "2"]);
  assert.deepEqual(firedBy(() => wSetProp(list, 4, "e")), ["4", "length"]);
  assert.deepEqual(firedBy(() => wSetProp(list, "length", 3)), ["3", "4", "length"]);
});

Deno.test("a deep path also fires for what is below it, and for events and loads", () => {
  const obj = { a: { b: { c: 1 } } };
  const deeplyFiredBy = watchPaths(obj, ["a", "a.b", "z"], true);
  assert.deepEqual(deeplyFiredBy(() => wSetProp(obj.a.b, "c", 2)), ["a", "a.b"]);
  assert.deepEqual(deeplyFiredBy(() => wSetProp(obj, "a", { b: {} })), ["a", "a.b"]);
  assert.deepEqual(deeplyFiredBy(() => wTriggerEvent(obj.a, "ping")), ["a"]);
  assert.deepEqual(deeplyFiredBy(() => wTriggerLoad(obj, "z")), ["z"]);
  assert.deepEqual(watchPaths(obj, ["a", "z"])(() => wTriggerLoad(obj, "z")), []);
});

Deno.test("keys that Object.prototype also has are ordinary keys", () => {
  const obj = {};
  const firedBy = watchPaths(obj, ["__proto__.n", "constructor"]);
  assert.deepEqual(firedBy(() => wSetProp(obj, "toString", {})), []);
  assert.deepEqual(firedBy(() => wSetProp(obj, "constructor", {})), ["constructor"]);
  assert.deepEqual(firedBy(() => wSetProp(obj, "__proto__", {})), ["__proto__.n"]);
  assert.deepEqual(firedBy(() => wSetProp(obj["__proto__"], "n", 1)), ["__proto__.n"]);
  assert.equal(Object.getPrototypeOf(obj), Object.prototype);
  assert.equal({}.n, undefined);
});

Deno.test("a change reads no path that it does not concern", () => {
  let reads = 0;
  const obj = {
    n: 0,
    get other() {
      return reads++;
    },
  };
  const firedBy = watchPaths(obj, ["n", "other"]);
  reads = 0;
  assert.deepEqual(firedBy(() => wSetProp(obj, "n", 1)), ["n"]);
  assert.equal(reads, 0);
});
