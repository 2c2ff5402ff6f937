import assert from "node:assert/strict";
import * as watch from "../mod.ts";

const source = "test";
const set = (prop, value, previous) => ({ type: "set", prop, value, previous });
const del = (prop, previous) => ({ type: "delete", prop, previous });
const spliced = (index, removed, values) => ({
  type: "aryChange",
  index,
  deleteCount: removed.length,
  values,
  removed,
});
const from = (event) => ({ ...event, source });

// The function, the object, the arguments after it, the result, the object afterwards, the events.
const cases = [
  ["wSetProp", { a: 1 }, ["a", 2, source], 2, { a: 2 }, from(set("a", 2, 1))],
  ["wSetProp", { a: NaN }, ["a", NaN], NaN, { a: NaN }],
  ["wSetProp", {}, ["a", undefined], undefined, { a: undefined }, set("a")],
  ["wSetProp", [1, 2], ["length", 1], 1, [1], spliced(1, [2], [])],
  ["wSetOrMergeProp", { a: 1 }, ["a", 2, source], 2, { a: 2 }, from(set("a", 2, 1))],
  ["wToggleProp", { a: 0 }, ["a", source], true, { a: true }, from(set("a", true, 0))],
  ["wSetPropOrDeleteFalsy", { a: 1 }, ["a", 0], 0, {}, del("a", 1)],
  ["wSetPropOrDeleteFalsy", { a: 1 }, ["a", 2], 2, { a: 2 }, set("a", 2, 1)],
  ["wSetPropOrDeleteWhen", { a: 1 }, ["a", 5, 5], 5, {}, del("a", 1)],
  ["wSetPropOrDeleteWhen", { a: 1 }, ["a", 0, 5], 0, { a: 0 }, set("a", 0, 1)],
  ["wDeleteProp", { a: 1 }, ["a", source], undefined, {}, from(del("a", 1))],
  ["wDeleteProp", {}, ["toString"], undefined, {}],
  ["wDeleteAllObjProps", { a: 1, b: 2 }, [], undefined, {}, del("a", 1), del("b", 2)],
  ["wAryPush", [1], [2, 3], undefined, [1, 2, 3], spliced(1, [], [2, 3])],
  ["wAryPush", [1], [], undefined, [1]],
  ["wArySplice", [1, 2, 3], [1, 1, 8, 9], true, [1, 8, 9, 3], spliced(1, [2], [8, 9])],
  ["wArySplice", [1, 2], [1, 1, 2], true, [1, 2]],
  ["wArySplice", [1], [2, 0, 9], false, [1]],
  ["wArySplice", [1], [0.5, 0, 9], false, [1]],
  ["wAryRemove", [1, 2, 2], [2], true, [1, 2], spliced(1, [2], [])],
  ["wAryRemove", [1], [2], false, [1]],
  ["wAryRemoveAt", [1, 2, 3], [0, 2], true, [3], spliced(0, [1, 2], [])],
  ["wAryRemoveAt", [1, 2], [1, 2], false, [1, 2]],
  ["wAryRemoveAt", [1, 2], [-1], false, [1, 2]],
  [
    "wAryMove",
    [0, 1, 2, 3, 4],
    [0, 2, 2, source],
    true,
    [2, 3, 0, 1, 4],
    from({ type: "aryMove", fromIndex: 0, toIndex: 2, count: 2 }),
  ],
  ["wAryMove", [0, 1], [0, 1, 2], false, [0, 1]],
  ["wAryMove", [0, 1], [1, 1], true, [0, 1]],
  [
    "wTriggerEvent",
    {},
    ["ping", 1, source],
    undefined,
    {},
    from({ type: "event", eventType: "ping", eventValue: 1 }),
  ],
  ["wTriggerChange", {}, [source], undefined, {}, from({ type: "change" })],
  ["wTriggerLoad", {}, ["a", source], undefined, {}, from({ type: "load", prop: "a" })],
];

function recordEvents(obj) {
  const events = [];
  watch.watchObjDeep(obj, (_obj, event) => events.push(event));
  return events;
}

Deno.test("each function acts alike on watched and unwatched objects, and ignores none", () => {
  for (const [name, start, args, result, end, ...expected] of cases) {
    const label = `${name}(${JSON.stringify([start, ...args]).slice(1, -1)})`;
    const [watched, unwatched] = [structuredClone(start), structuredClone(start)];
    const events = recordEvents(watched);
    for (const obj of [watched, unwatched]) {
      assert.equal(watch[name](obj, ...args), result, label);
      assert.deepEqual(obj, end, label);
    }
    assert.deepEqual(events, expected.map((event) => ({ source: undefined, ...event })), label);
    for (const none of [null, undefined]) assert.doesNotThrow(() => watch[name](none, ...args));
  }
});

Deno.test("wArySpliceWithSource takes more values than a call takes arguments", () => {
  const list = ["first", "last"];
  const values = Array.from({ length: 300_000 }, (_, index) => index);
  const events = recordEvents(list);
  assert.equal(watch.wArySpliceWithSource(source, list, 1, 0, values), true);
  assert.equal(list.join(), ["first", ...values, "last"].join());
  assert.deepEqual(events.map((event) => event.source), [source]);
  assert.equal(watch.wArySpliceWithSource(source, null, 0, 0, []), false);
});

Deno.test("a refused change alters nothing and is no event", () => {
  const obj = Object.freeze({ list: Object.seal([1, 2, 3]) });
  const events = recordEvents(obj);
  assert.throws(() => watch.wSetProp(obj, "list", []), TypeError);
  assert.throws(() => watch.wAryRemoveAt(obj.list, 0), /frozen or sealed array/);
  assert.throws(() => watch.wAryMove(obj.list, 0, 1), /frozen or sealed array/);
  assert.throws(() => watch.wAryPush(obj, 1), /pass an array/);
  assert.deepEqual([obj.list, events], [[1, 2, 3], []]);
});

Deno.test("a merge works in place and fires only for what differs", () => {
  const inner = { same: 1, changed: 1 };
  const obj = { value: { inner, list: [{ n: 1 }], gone: 1 } };
  const events = recordEvents(obj);
  const next = { inner: { same: 1, changed: 2 }, list: [{ n: 1 }], added: undefined };
  watch.wSetOrMergeProp(obj, "value", next);
  assert.deepEqual(obj.value, next);
  assert.equal(obj.value.inner, inner);
  assert.deepEqual(events.map(({ type, prop }) => `${type} ${prop}`), [
    "delete gone",
    "set added",
    "set changed",
  ]);
});

Deno.test("a merge copes with reused, shared, frozen and cyclic objects", () => {
  const merge = (value, next) => {
    const obj = { value };
    const expected = structuredClone(next);
    watch.wSetOrMergeProp(obj, "value", next);
    assert.deepEqual(obj.value, expected);
  };
  const [a, b, shared] = [{ n: 1 }, { n: 2 }, { n: 3 }];
  merge({ a, b }, { a: b, b: a });
  merge({ a: shared, b: shared, list: [shared] }, { a: { n: 4 }, b: { n: 5 }, list: [{ n: 3 }] });
  merge(Object.freeze({ n: 1 }), { n: 2 });
  const loop = (n) => {
    const obj = { n };
    return Object.assign(obj, { self: obj });
  };
  merge(loop(1), loop(2));
});

Deno.test("merged data pollutes no prototype", () => {
  const obj = { value: {} };
  const json = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
  watch.wSetOrMergeProp(obj, "value", JSON.parse(json));
  assert.equal(JSON.stringify(obj.value), json);
  assert.deepEqual([{}.polluted, obj.value.polluted], [undefined, undefined]);
});

Deno.test("a length given as text shortens an array as a number does", () => {
  const list = [{}, { n: 1 }];
  const removed = list[1];
  const types = [];
  watch.watchObjDeep(list, (_list, event) => types.push(event.type));
  watch.wSetProp(list, "length", "1");
  watch.wSetProp(removed, "n", 2);
  assert.deepEqual([list, types], [[{}], ["aryChange"]]);
});

Deno.test("what a setter stores is watched, rather than what it was given", () => {
  let stored = { n: 0 };
  const obj = {
    get a() {
      return stored;
    },
    set a(value) {
      stored = { ...value };
    },
  };
  const values = [];
  const given = { n: 1 };
  watch.watchObjAtPath(obj, "a.n", (n) => values.push(n));
  watch.wSetProp(obj, "a", given);
  watch.wSetProp(obj.a, "n", 2);
  watch.wSetProp(given, "n", 9);
  assert.deepEqual(values, [0, 1, 2]);
});
