/** Something that is computed from the rows that the enclosing loops stand on. */
export type Evaluate<T = unknown> = () => T;

/** A map whose key is the current values of some expressions: one nested `Map` for each. */
export class KeyMap<V> {
  readonly #root = new Map<unknown, unknown>();

  get(keys: readonly Evaluate[]): V | undefined {
    if (keys.length === 0) return this.#root.get(undefined) as V | undefined;
    let found: unknown = this.#root;
    for (let level = 0; found !== undefined && level < keys.length; level++) {
      found = (found as Map<unknown, unknown>).get(keys[level]());
    }
    return found as V | undefined;
  }

  getOrCreate(keys: readonly Evaluate[], create: () => V): V {
    let map = this.#root;
    for (let level = 0; level < keys.length - 1; level++) {
      map = entryOf(map, keys[level](), newMap) as Map<unknown, unknown>;
    }
    return entryOf(map, keys[keys.length - 1]?.(), create) as V;
  }
}

const newMap = () => new Map();

function entryOf(map: Map<unknown, unknown>, key: unknown, create: () => unknown): unknown {
  let value = map.get(key);
  if (value === undefined) map.set(key, value = create());
  return value;
}
