import type { Evaluate } from "./_scope.ts";

/** How far past the last position an id may lie, so that the list of positions stays dense. */
const MAX_GAP = 16;

/** The entries for one expression's values. Ids mostly count up, and then need no hashing. */
class Level {
  readonly #byPosition: unknown[] = [];
  #byHash: Map<unknown, unknown> | undefined;

  get(key: unknown): unknown {
    const positioned = isPosition(key) ? this.#byPosition[key] : undefined;
    return positioned === undefined ? this.#byHash?.get(key) : positioned;
  }

  set<T>(key: unknown, value: T): T {
    if (isPosition(key) && key <= this.#byPosition.length + MAX_GAP) this.#byPosition[key] = value;
    else (this.#byHash ??= new Map()).set(key, value);
    return value;
  }
}

function isPosition(key: unknown): key is number {
  return typeof key === "number" && key >>> 0 === key;
}

/** A map whose key is the current values of some expressions: one nested level for each. */
export class KeyMap<V> {
  readonly #root = new Level();

  get(keys: readonly Evaluate[]): V | undefined {
    let found = this.#root.get(keys[0]?.());
    for (let depth = 1; found !== undefined && depth < keys.length; depth++) {
      found = (found as Level).get(keys[depth]());
    }
    return found as V | undefined;
  }

  getOrCreate(keys: readonly Evaluate[], create: () => V): V {
    let level = this.#root;
    let key = keys[0]?.();
    for (let depth = 1; depth < keys.length; depth++) {
      level = level.get(key) as Level | undefined ?? level.set(key, new Level());
      key = keys[depth]();
    }
    const found = level.get(key) as V | undefined;
    return found === undefined ? level.set(key, create()) : found;
  }
}
