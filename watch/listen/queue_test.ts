import assert from "node:assert/strict";
import { wAryPush, watchObjAtPath, watchObjDeep, wBatch, wSetProp } from "../mod.ts";

const later = { skipInitCall: true };

Deno.test("a listener that throws is reported and stops no other", () => {
  const obj = { n: 0 };
  const failure = new Error("broken listener");
  const heard = [];
  const reported = [];
  const { error } = console;
  console.error = (_message, cause) => reported.push(cause);
  try {
    watchObjAtPath(obj, "n", () => {
      throw failure;
    });
    watchObjAtPath(obj, "n", (n) => heard.push(n));
    wSetProp(obj, "n", 1);
  } finally {
    console.error = error;
  }
  assert.deepEqual(heard, [0, 1]);
  assert.deepEqual(reported, [failure, failure]);
});

Deno.test("disposing inside a listener silences only the one disposed", () => {
  const obj = { n: 0 };
  const heard = [];
  const handles = ["a", "b", "c", "d"].map((name) =>
    watchObjAtPath(obj, "n", () => {
      heard.push(name);
      handles[0].dispose();
      handles[2].dispose();
    }, later)
  );
  wSetProp(obj, "n", 1);
  wSetProp(obj, "n", 2);
  assert.equal(heard.join(""), "abdbd");
});

Deno.test("changes made inside a listener reach every listener in order", () => {
  const obj = { n: 0 };
  const heard = [];
  watchObjAtPath(obj, "n", (n) => n < 3 && wSetProp(obj, "n", n + 1), later);
  watchObjAtPath(obj, "n", (n, event) => heard.push([n, event.value]), later);
  wSetProp(obj, "n", 1);
  assert.deepEqual(heard, [[1, 1], [2, 2], [3, 3]]);
});

Deno.test("an endless loop ends in an error, and watching goes on", () => {
  for (const changesPerCall of [1, 3]) {
    const obj = { n: 0 };
    const loop = watchObjDeep(obj, () => {
      for (let done = 0; done < changesPerCall; done++) wSetProp(obj, "n", obj.n + 1);
    });
    assert.throws(() => wSetProp(obj, "n", 1), /listeners are in an endless loop/);
    loop.dispose();
    const heard = [];
    watchObjAtPath(obj, "n", (n) => heard.push(n), later);
    wSetProp(obj, "n", -1);
    assert.deepEqual(heard, [-1]);
  }
});

Deno.test("a listener may make many changes without being taken for a loop", () => {
  const obj = { go: false, n: 0 };
  let calls = 0;
  watchObjAtPath(obj, "n", () => calls++, later);
  watchObjAtPath(obj, "go", () => {
    while (obj.n < 150_000) wSetProp(obj, "n", obj.n + 1);
  }, later);
  wSetProp(obj, "go", true);
  assert.equal(calls, 150_000);
});

Deno.test("a batch calls a path listener once, and a deep listener for each event", () => {
  const obj = { n: 0, list: [] };
  const heard = [];
  watchObjAtPath(obj, "n", (n) => heard.push(`n=${n}`), later);
  watchObjAtPath(obj, "list", (list) => heard.push(`list=${list}`), { ...later, deep: true });
  const types = [];
  watchObjDeep(obj, (_obj, event) => types.push(event.type));
  const result = wBatch(() => {
    wSetProp(obj, "n", 1);
    wBatch(() => wSetProp(obj, "n", 2));
    wAryPush(obj.list, "a");
    wAryPush(obj.list, "b");
    return heard.length + types.length;
  });
  assert.equal(result, 0);
  assert.deepEqual(heard, ["n=2", "list=a,b"]);
  assert.deepEqual(types, ["set", "set", "aryChange", "aryChange"]);
});

Deno.test("a batch that throws still delivers, but not to a listener added after the change", () => {
  const obj = { n: 0 };
  const heard = [];
  watchObjAtPath(obj, "n", (n) => heard.push(n), later);
  const action = () => {
    wSetProp(obj, "n", 1);
    watchObjDeep(obj, () => heard.push("late"));
    throw new Error("halfway");
  };
  assert.throws(() => wBatch(action), /halfway/);
  assert.deepEqual(heard, [1]);
});
