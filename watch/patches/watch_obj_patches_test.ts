import assert from "node:assert/strict";
import {
  wApplyPatch,
  wAryMove,
  wAryPush,
  watchObj,
  watchObjDeep,
  watchObjPatches,
  wBatch,
  wSetProp,
  wTriggerChange,
  wTriggerEvent,
} from "../mod.ts";

function record(obj) {
  const patches = [];
  watchObjPatches(obj, (patch) => patches.push(patch));
  return patches;
}

Deno.test("values are those of the moment, in a batch and in a listener", () => {
  const obj = { list: [] };
  watchObjDeep(obj, () => wSetProp(obj.list[0], "n", 3));
  const patches = record(obj);
  wBatch(() => {
    wAryPush(obj.list, { n: 1 });
    wSetProp(obj.list[0], "n", 2);
  });
  assert.deepEqual(patches, [
    [{ op: "add", path: "/list/0", value: { n: 1 } }],
    [{ op: "replace", path: "/list/0/n", value: 2 }],
    [{ op: "replace", path: "/list/0/n", value: 3 }],
  ]);
});

Deno.test("keys are escaped, moves are moves, and what JSON cannot see is silent", () => {
  const obj = { "a/~": [1, 2] };
  const patches = record(obj);
  wSetProp(obj, Symbol(), 1);
  wSetProp(obj, "missing", undefined);
  wSetProp(obj, "self", obj);
  wSetProp(obj["a/~"], "note", 1);
  wTriggerEvent(obj, "ping");
  wAryMove(obj["a/~"], 0, 1);
  wSetProp(obj["a/~"], "length", 3);
  assert.deepEqual(patches, [
    [{ op: "move", from: "/a~1~0/0", path: "/a~1~0/1" }],
    [{ op: "add", path: "/a~1~0/2", value: null }],
  ]);
});

Deno.test("an instance is passed as it is, even a watched one", () => {
  const obj = {};
  const date = new Date(0);
  const patches = record(obj);
  watchObj(date);
  wSetProp(obj, "date", date);
  wSetProp(date, "note", 1);
  assert.equal(patches.length, 1);
  assert.equal(patches[0][0].value, date);
});

Deno.test("plain assignments are found when announced, or when an array gives them away", () => {
  const obj = { a: { n: 1, same: 1 }, list: [] };
  const patches = record(obj);
  obj.a.n = 2;
  wTriggerChange(obj);
  obj.list.push(1);
  wAryPush(obj.list, 2);
  assert.deepEqual(patches, [
    [{ op: "replace", path: "/a/n", value: 2 }],
    [{ op: "add", path: "/list/0", value: 1 }, { op: "add", path: "/list/1", value: 2 }],
  ]);
});

Deno.test("a two-way mirror does not echo", () => {
  const [left, right] = [{ list: [] }, { list: [] }];
  for (const [from, to] of [[left, right], [right, left]]) {
    watchObjPatches(from, (patch, _inverse, source) => {
      if (source !== to) wApplyPatch(to, patch, from);
    });
  }
  wAryPush(left.list, 1);
  wAryPush(right.list, 2);
  assert.deepEqual([left.list, right.list], [[1, 2], [1, 2]]);
});

Deno.test("a chain 100,000 deep overflows no stack", () => {
  const createChain = () => {
    const leaf = {};
    let root = leaf;
    for (let depth = 0; depth < 100_000; depth++) root = { next: root };
    return { root, leaf };
  };
  const [original, copy] = [createChain(), createChain()];
  const patches = record(original.root);
  wSetProp(original.leaf, "n", 1);
  wApplyPatch(copy.root, patches[0]);
  assert.deepEqual(copy.leaf, { n: 1 });
});

Deno.test("sharing that unfolds without bound is refused", () => {
  let obj = {};
  for (let depth = 0; depth < 40; depth++) obj = { left: obj, right: obj };
  assert.throws(() => record(obj), /shared objects repeat/);
});

Deno.test("undoing an assigned object leaves its other holders alone", () => {
  const obj = { chosen: { n: 1 }, other: { n: 2 } };
  const inverses = [];
  watchObjPatches(obj, (_patch, inverse) => inverses.push(inverse));
  obj.chosen = obj.other;
  wTriggerChange(obj);
  wApplyPatch(obj, inverses[0]);
  assert.deepEqual(obj, { chosen: { n: 1 }, other: { n: 2 } });
});
