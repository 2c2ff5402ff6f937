import * as fc from "fast-check";
import jsonPatch from "fast-json-patch";
import assert from "node:assert/strict";
import { wApplyPatch, watchObjDeep, watchObjPatches } from "../mod.ts";

const createDocument = () => ({ a: { b: 1 }, list: [{ b: 2 }, [3], 4] });

Deno.test("all six operations agree with an independent implementation", async () => {
  const pointer = fc.constantFrom("/a", "/a/b", "/c", "/list/0", "/list/0/b", "/list/1", "/list/2");
  const operation = fc.record({
    op: fc.constantFrom("add", "remove", "replace", "move", "copy", "test"),
    path: pointer,
    from: pointer,
    value: fc.constantFrom(1, null, { b: 1 }, [3]),
  });
  const applied = new Set();
  const property = fc.property(fc.array(operation, { minLength: 1, maxLength: 4 }), (patch) => {
    const obj = createDocument();
    const inverses = [];
    watchObjPatches(obj, (_patch, inverse) => inverses.unshift(...inverse));
    try {
      wApplyPatch(obj, patch);
    } catch (error) {
      assert.match(error.message, /^Cannot apply operation/);
      return assert.deepEqual([obj, inverses], [createDocument(), []]);
    }
    for (const { op } of patch) applied.add(op);
    const copy = JSON.parse(JSON.stringify(patch));
    assert.deepEqual(obj, jsonPatch.applyPatch(createDocument(), copy).newDocument);
    wApplyPatch(obj, [...inverses]);
    assert.deepEqual(obj, createDocument());
  });
  await fc.assert(property, { seed: 5, numRuns: 2000 });
  assert.equal(applied.size, 6);
});

Deno.test("a failure names its operation, changes nothing and sends no event", () => {
  const cases = [
    [{ op: "remove", path: "/x" }, /operation 1 \(remove "\/x"\): there is no key "x"/],
    [{ op: "test", path: "/a", value: { b: 1, c: 2 } }, /different/],
    [{ op: "move", from: "/a", path: "/a/b" }, /move "\/a" to "\/a\/b".*into itself/],
    [{ op: "move", from: "/list/0", path: "/list/3" }, /not an index/],
    ...["4", "01", "-1", "length"].map((
      at,
    ) => [{ op: "add", path: `/list/${at}`, value: 1 }, /index/]),
    [{ op: "remove", path: "/list/-" }, /not an index/],
    [{ op: "add", path: "/a/b/c", value: 1 }, /not a plain object/],
    [{ op: "add", path: "a", value: 1 }, /"path" must be a pointer/],
    [{ op: "copy", from: "/~2", path: "/x" }, /"from" must be a pointer/],
    [{ op: "add", path: "/x" }, /"value" is missing/],
    [{ op: "replace", path: "", value: [] }, /must be a plain object/],
    [{ op: "remove", path: "" }, /cannot be removed/],
    [{ op: "merge", path: "/a" }, /"op" must be/],
    [null, /pass an object/],
    [{ op: "add", path: "/frozen/0", value: 1 }, /frozen/],
    [{ op: "remove", path: "/frozen/0/n" }, /frozen/],
    [{ op: "add", path: "/frozen/0/m", value: 1 }, /frozen/],
    [{ op: "add", path: "/__proto__/polluted", value: 1 }, /no key "__proto__"/],
    [{ op: "add", path: "/constructor/prototype/polluted", value: 1 }, /no key "constructor"/],
    [{ op: "copy", from: "/constructor", path: "/x" }, /no key "constructor"/],
  ];
  const create = () => ({ ...createDocument(), frozen: Object.freeze([Object.freeze({ n: 1 })]) });
  for (const [operation, message] of cases) {
    const obj = create();
    let events = 0;
    watchObjDeep(obj, () => events++);
    assert.throws(
      () => wApplyPatch(obj, [{ op: "add", path: "/ok", value: 1 }, operation]),
      message,
    );
    assert.deepEqual([obj, events], [create(), 0]);
  }
});

Deno.test("__proto__ is a key like any other", () => {
  const obj = {};
  wApplyPatch(obj, [
    { op: "add", path: "/__proto__", value: JSON.parse('{"__proto__":{"a":1}}') },
    { op: "add", path: "/__proto__/b", value: 2 },
  ]);
  assert.equal(JSON.stringify(obj), '{"__proto__":{"__proto__":{"a":1},"b":2}}');
  assert.deepEqual([obj.a, obj.b, {}.a, {}.b], [undefined, undefined, undefined, undefined]);
});

Deno.test("a moved value keeps its identity, and an added one is a copy", () => {
  const obj = createDocument();
  const { a } = obj;
  const value = {};
  wApplyPatch(obj, [
    { op: "add", path: "/a/c", value },
    { op: "move", from: "/a", path: "/list/-" },
    { op: "add", path: "/list/3/c/d", value: 1 },
  ]);
  assert.equal(obj.list[3], a);
  assert.deepEqual([a, value], [{ b: 1, c: { d: 1 } }, {}]);
});

Deno.test("the empty pointer replaces the contents in place", () => {
  const [obj, list] = [createDocument(), [1, 2, 3]];
  wApplyPatch(obj, [{ op: "move", from: "/a", path: "" }]);
  wApplyPatch(list, [{ op: "replace", path: "", value: [4] }]);
  assert.deepEqual([obj, list], [{ b: 1 }, [4]]);
});

Deno.test("a patch of one edit reads nothing beside its path", () => {
  const state = {
    rows: [{ value: 0 }],
    get other() {
      throw new Error("read");
    },
  };
  wApplyPatch(state, [{ op: "replace", path: "/rows/0/value", value: 1 }]);
  wApplyPatch(state, [{ op: "add", path: "/rows/-", value: 2 }]);
  assert.deepEqual(state.rows, [{ value: 1 }, 2]);
  wApplyPatch(state, [{ op: "remove", path: "/rows/0" }]);
  assert.deepEqual(state.rows, [2]);
});
