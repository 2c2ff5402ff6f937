import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  stopWatchingObj,
  wAryMove,
  wAryRemoveAt,
  wArySplice,
  watchObj,
  watchObjAtPath,
  watchObjDeep,
  wDeleteProp,
  wSetProp,
  wTriggerChange,
} from "../mod.ts";

function recordPaths(obj) {
  const paths = [];
  watchObjDeep(obj, (_obj, _event, reversePath) => paths.push(reversePath));
  return paths;
}

async function isCollected(reference) {
  setFlagsFromString("--expose-gc");
  // A WeakRef holds its target until the current task ends.
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext("gc")();
  return reference.deref() === undefined;
}

Deno.test("an item reports its new index after a splice or move", () => {
  const item = { n: 0 };
  const list = [{}, 1, item];
  const paths = recordPaths({ list });
  wArySplice(list, 0, 0, "a", "b");
  wSetProp(item, "n", 1);
  wAryMove(list, 4, 1);
  wSetProp(item, "n", 2);
  assert.deepEqual(paths, [[0, "list"], ["n", 4, "list"], [1, "list"], ["n", 1, "list"]]);
});

Deno.test("a removed or replaced subtree is silent", () => {
  const [a, b, c, d] = [1, 2, 3, 4].map(() => ({ inner: { n: 0 } }));
  const root = { a, b, list: [c, d] };
  const paths = recordPaths(root);
  wSetProp(root, "a", {});
  wDeleteProp(root, "b");
  wAryRemoveAt(root.list, 0);
  wSetProp(root.list, "length", 0);
  for (const removed of [a, b, c, d]) wSetProp(removed.inner, "n", 1);
  assert.equal(paths.length, 4);
});

Deno.test("a removed subtree is collected, though it is cyclic and holds a live object", async () => {
  const root = { shared: {}, branch: { leaves: [] } };
  root.branch.leaves.push({ branch: root.branch, shared: root.shared, root });
  const branch = new WeakRef(root.branch);
  const paths = recordPaths(root);
  wSetProp(root.branch.leaves[0], "n", 1);
  assert.equal(await isCollected(branch), false);
  wDeleteProp(root, "branch");
  assert.equal(await isCollected(branch), true);
  wSetProp(root.shared, "n", 1);
  assert.deepEqual(paths.at(-1), ["n", "shared"]);
});

Deno.test("a released object is not kept alive by a child that is still watched", async () => {
  const child = {};
  const paths = recordPaths(child);
  const parent = (() => {
    const obj = { child };
    obj.self = obj;
    watchObjDeep(obj, () => {}).dispose();
    return new WeakRef(obj);
  })();
  assert.equal(await isCollected(parent), true);
  wSetProp(child, "n", 1);
  assert.deepEqual(paths, [["n"]]);
});

Deno.test("a shared object notifies a deep listener once, and each path that reaches it", () => {
  const shared = { n: 0 };
  const root = { far: { shared }, near: shared };
  root.self = root;
  const paths = recordPaths(root);
  for (const path of ["far.shared.n", "self.self.near.n"]) {
    watchObjAtPath(root, path, (_n, _event, reversePath) => paths.push(reversePath), {
      skipInitCall: true,
    });
  }
  wSetProp(shared, "n", 1);
  assert.deepEqual(paths.map(String).sort(), ["n,near", "n,near,self,self", "n,shared,far"]);
});

Deno.test("a change with 2^60 paths is delivered once", () => {
  const leaf = {};
  let root = leaf;
  for (let level = 0; level < 60; level++) root = { left: root, right: root };
  const paths = recordPaths(root);
  wSetProp(leaf, "n", 1);
  assert.deepEqual(paths.map((path) => path.length), [61]);
});

Deno.test("a chain 100,000 deep is watched, read again and released", () => {
  const leaf = {};
  let root = leaf;
  for (let level = 0; level < 100_000; level++) root = { next: root };
  const paths = recordPaths(root);
  const values = [];
  watchObjAtPath(root, [...Array(100_000).fill("next"), "n"], (n) => values.push(n));
  wTriggerChange(root);
  wSetProp(leaf, "n", 1);
  wDeleteProp(root, "next");
  wSetProp(leaf, "n", 2);
  assert.deepEqual(paths.map((path) => path.length), [1, 100_001, 1]);
  assert.deepEqual(values, [undefined, undefined, 1, undefined]);
});

Deno.test("an instance is a value, except while it is watched itself", () => {
  const instance = new class {
    inner = { n: 0 };
  }();
  const paths = recordPaths({ instance });
  const change = (n) => {
    wSetProp(instance, "n", n);
    wSetProp(instance.inner, "n", n);
  };
  change(1);
  watchObj(instance);
  change(2);
  stopWatchingObj(instance);
  change(3);
  assert.deepEqual(paths, [["n", "instance"], ["n", "inner", "instance"]]);
});

Deno.test("frozen and prototype-less objects are entered", () => {
  const inner = Object.create(null);
  const paths = recordPaths(Object.freeze({ list: Object.freeze([inner]) }));
  wSetProp(inner, "n", 1);
  assert.deepEqual(paths, [["n", 0, "list"]]);
});

Deno.test("wTriggerChange catches up with plain assignments at any depth", () => {
  const [gone, kept, added] = [{}, {}, {}];
  const root = { list: [gone, kept] };
  const paths = recordPaths(root);
  const values = [];
  watchObjAtPath(root, "list.0", (item) => values.push(item === kept), { skipInitCall: true });
  root.list.shift();
  root.list.push(added);
  wTriggerChange(root);
  for (const item of [gone, kept, added]) wSetProp(item, "n", 1);
  assert.deepEqual(paths, [[null], ["n", 0, "list"], ["n", 1, "list"]]);
  assert.deepEqual(values, [true]);
});
