/**
 * A map that keeps at least the `size` keys last read or set, and at most twice as many. Dropping
 * a whole generation at once spares each read the reordering that an exact LRU needs.
 */
export class RecentMap<Value> {
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();
  readonly #size: number;
  readonly #onDrop?: (key: string) => void;

  constructor(size: number, onDrop?: (key: string) => void) {
    this.#size = size;
    this.#onDrop = onDrop;
  }

  get(key: string): Value | undefined {
    const young = this.#young.get(key);
    if (young) return young;
    const old = this.#old.get(key);
    return old && this.set(key, old);
  }

  set(key: string, value: Value): Value {
    if (this.#young.set(key, value).size >= this.#size) {
      if (this.#onDrop) {
        for (const old of this.#old.keys()) if (!this.#young.has(old)) this.#onDrop(old);
      }
      this.#old = this.#young;
      this.#young = new Map();
    }
    return value;
  }
}
