import assert from "node:assert/strict";
import {
  getObjWatcher,
  ObjWatcher,
  stopWatchingObj,
  wAryPush,
  watchObj,
  watchObjAtPath,
  watchObjDeep,
  wSetProp,
} from "./mod.ts";

Deno.test("a watcher serves paths and deep paths until the object is released", () => {
  const boat = { name: "Tern", crew: [{ pay: 1 }], sail: { colour: "red" } };
  const heard = [];
  const watcher = watchObj(boat);
  watcher.watchPath("name", (name) => heard.push(name));
  watcher.watchPath("sail.colour", (colour) => heard.push(colour));
  watcher.watchDeepPath("crew", (crew) => heard.push(crew.length));

  wSetProp(boat, "name", "Skua");
  wSetProp(boat.sail, "colour", "tan");
  wSetProp(boat, "sail", { colour: "white" });
  wSetProp(boat.crew[0], "pay", 2);
  wAryPush(boat.crew, { pay: 3 });
  assert.equal(stopWatchingObj(boat), watcher);
  wSetProp(boat, "name", "Auk");

  assert.deepEqual(heard, ["Tern", "red", 1, "Skua", "tan", "white", 1, 2]);
});

Deno.test("watching leaves no trace on an object, and a copy is not watched", () => {
  const obj = { list: [{ a: 1 }] };
  watchObjDeep(obj, () => {});
  assert.deepEqual(Reflect.ownKeys(obj), ["list"]);
  assert.deepEqual(Reflect.ownKeys(obj.list), ["0", "length"]);
  assert.deepEqual(obj, { list: [{ a: 1 }] });
  for (const copy of [{ ...obj }, structuredClone(obj), Object.create(obj)]) {
    assert.equal(getObjWatcher(copy, false), undefined);
  }
});

Deno.test("references are counted", () => {
  const obj = {};
  const watcher = watchObj(obj);
  assert.equal(watchObj(obj), watcher);
  watcher.watchPath("a", () => {}).dispose();
  stopWatchingObj(obj);
  assert.equal(getObjWatcher(obj, false), watcher);
  stopWatchingObj(obj);
  assert.equal(getObjWatcher(obj, false), undefined);
  assert.equal(stopWatchingObj(obj), undefined);
  assert.throws(() => watcher.addListener(() => {}), /disposed watcher: call watchObj again/);
});

Deno.test("disposing the last path releases the object, and no sooner", () => {
  const obj = { a: 1 };
  const uncounted = getObjWatcher(obj, true).watchPath("a", () => {});
  {
    using _deep = watchObjDeep(obj, () => {});
    const path = watchObjAtPath(obj, "a", () => {});
    path.dispose();
    path.dispose();
    assert.equal(getObjWatcher(obj).refCount, 1);
  }
  assert.equal(getObjWatcher(obj).isDisposed, false);
  uncounted.dispose();
  assert.equal(getObjWatcher(obj), undefined);
});

Deno.test("a handle from a disposed watcher leaves the next watcher alone", () => {
  const obj = { a: { b: 1 } };
  const stale = [watchObjDeep(obj, () => {}), watchObjAtPath(obj, "a.b", () => {})];
  getObjWatcher(obj).dispose();
  const watcher = watchObj(obj);
  for (const handle of stale) handle.dispose();
  assert.equal(watcher.refCount, 1);
});

Deno.test("addListener hears only the object's own events", () => {
  const obj = { a: 1, inner: { b: 1 } };
  const heard = [];
  const listener = (target, event) => heard.push([target, event.prop]);
  const watcher = watchObj(obj);
  watcher.watchPath("inner.b", () => {});
  watcher.addListener(listener);
  wSetProp(obj, "a", 2);
  wSetProp(obj.inner, "b", 2);
  assert.equal(watcher.removeListener(listener), true);
  assert.equal(watcher.removeListener(listener), false);
  wSetProp(obj, "a", 3);
  assert.deepEqual(heard, [[obj, "a"]]);
});

Deno.test("bad arguments are named, and leave nothing watched", () => {
  const obj = {};
  assert.throws(() => watchObj(5), /Cannot watch 5: pass an object or array/);
  assert.throws(() => watchObjAtPath(obj, 5, () => {}), /Cannot watch path 5/);
  assert.throws(() => watchObjAtPath(obj, "a"), /Cannot add listener undefined/);
  assert.throws(() => watchObjDeep(obj, null), /Cannot add listener null/);
  assert.equal(getObjWatcher(obj), undefined);
  watchObj(obj);
  assert.throws(() => new ObjWatcher(obj), /second watcher/);
});
