import assert from "node:assert/strict";
import {
  anyProp,
  getObjWatcher,
  wAryPush,
  watchObjWithFilter,
  wDeleteProp,
  wSetProp,
} from "../mod.ts";

function record(obj, filter) {
  const heard = [];
  watchObjWithFilter(obj, filter, (value, _event, path) => heard.push([value, path.join("<")]));
  return heard;
}

Deno.test("true picks a key, a star all below it, and a nested filter some", () => {
  const obj = { key: { n: 0 }, all: { deep: { n: 0 } }, some: { yes: 0, no: 0 }, none: 0 };
  const heard = record(obj, { key: true, all: "*", some: { yes: true } });
  wSetProp(obj.key, "n", 1);
  wSetProp(obj, "key", 2);
  wSetProp(obj.all.deep, "n", 3);
  wSetProp(obj.some, "yes", 4);
  wSetProp(obj.some, "no", 5);
  wSetProp(obj, "none", 6);
  wSetProp(obj, "constructor", 7);
  assert.deepEqual(heard, [[2, "key"], [3, "n<deep<all"], [4, "yes<some"]]);
});

Deno.test("anyProp matches keys without a rule, and a function chooses the rule", () => {
  const obj = { rows: [{ on: true }, { on: false }, { on: true }] };
  const byRow = (rows, index) => rows[index].on && { n: true };
  const heard = record(obj, { rows: { [anyProp]: byRow, 2: false } });
  for (const row of obj.rows) wSetProp(row, "n", 1);
  assert.deepEqual(heard, [[1, "n<0<rows"]]);
});

Deno.test("replacing an ancestor fires if a picked key comes or goes with it", () => {
  const obj = { user: {} };
  const heard = record(obj, { user: { name: true } });
  wSetProp(obj, "user", { age: 1 });
  wSetProp(obj, "user", { name: "Ada" });
  wDeleteProp(obj, "user");
  assert.deepEqual(heard, [[{ name: "Ada" }, "user"], [undefined, "user"]]);
});

Deno.test("an array operation fires once, for a filter on its items or its length", () => {
  const obj = { list: [] };
  const filters = [{ [anyProp]: true }, { length: true }, { 5: true }, true];
  const heard = filters.map((list) => record(obj, { list }));
  wAryPush(obj.list, "a", "b");
  assert.deepEqual(heard.map((calls) => calls.length), [1, 1, 0, 0]);
});

Deno.test("a filter finds a shared object by any path, and ends on cycles", () => {
  const shared = {};
  const obj = { near: shared, far: { shared } };
  obj.self = obj;
  const endless = () => ({ self: endless });
  const heard = [record(obj, { far: "*" }), record(obj, endless())];
  wSetProp(shared, "n", 1);
  assert.deepEqual(heard, [[[1, "n<shared<far"]], []]);
});

Deno.test("a change does not look at the filters for other keys", () => {
  const state = { rows: Array.from({ length: 100 }, () => ({ n: 0 })) };
  const heard = [];
  let looks = 0;
  const handles = state.rows.map((_, index) => {
    const filter = {
      get rows() {
        looks++;
        return { [index]: { n: true } };
      },
    };
    return watchObjWithFilter(state, filter, (value) => heard.push([index, value]));
  });
  looks = 0;
  wSetProp(state.rows[7], "n", 1);
  handles[7].dispose();
  wSetProp(state.rows[7], "n", 2);
  wSetProp(state.rows[8], "n", 3);
  assert.deepEqual(heard, [[7, 1], [8, 3]]);
  assert.equal(looks, 2);
  handles.forEach((handle) => handle.dispose());
  assert.equal(getObjWatcher(state, false), undefined);
});
