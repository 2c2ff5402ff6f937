import { isPlainObject, type Key, type Slots } from "../_values.ts";

/** Sharing can multiply: 40 objects that each hold the next one twice unfold into a trillion. */
const MAX_REPEATS = 1_000_000;

/** Whether patches look inside a value. Instances are passed on as they are. */
export function isBranch(value: unknown): value is Slots {
  return Array.isArray(value) || isPlainObject(value);
}

/** The value that JSON would find under a key: never an inherited or hidden one. */
export function ownValue(holder: object, key: Key): unknown {
  return Object.prototype.propertyIsEnumerable.call(holder, key)
    ? (holder as Slots)[key]
    : undefined;
}

/** Assigns a key, even `__proto__`, as data. */
export function putValue(holder: Slots, key: Key, value: unknown): void {
  if (key !== "__proto__") holder[key] = value;
  else {
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(holder, key, descriptor);
  }
}

/** `copyBranch` for any value. A reference to one of `ancestors` gives `undefined`. */
export function copyValue(
  value: unknown,
  ancestors?: Set<unknown>,
  origins?: WeakMap<object, object>,
): unknown {
  if (ancestors?.has(value)) return undefined;
  return isBranch(value) ? copyBranch(value, ancestors, origins) : value;
}

/**
 * Copies an object as a tree: what is shared is copied for each place. `undefined`, holes and
 * references back to an ancestor are left out of objects, and are `null` in arrays. `origins`
 * is told what each branch was copied from.
 */
export function copyBranch(
  root: object,
  ancestors?: Set<unknown>,
  origins?: WeakMap<object, object>,
): Slots {
  const emptyLike = (branch: object) => (Array.isArray(branch) ? [] : {}) as Slots;
  const result = emptyLike(root);
  /** Each branch met so far, and whether the walk is still inside it. */
  const isOpen = new Map<unknown, boolean>();
  const pending: [original: Slots, copy?: Slots][] = [[root as Slots, result]];
  let repeats = 0;
  for (let step; (step = pending.pop());) {
    const [original, copy] = step;
    if (copy && isOpen.has(original) && ++repeats > MAX_REPEATS) {
      throw new RangeError(
        `Cannot copy a value for a patch: its shared objects repeat over ${MAX_REPEATS} times. ` +
          "Refer to them by id",
      );
    }
    isOpen.set(original, !!copy);
    if (!copy) continue;
    origins?.set(copy, original);
    pending.push([original]);
    const isArray = Array.isArray(original);
    for (const key of isArray ? original.keys() : Object.keys(original)) {
      const value = original[key];
      if (value === undefined || isOpen.get(value) || ancestors?.has(value)) {
        if (isArray) copy[key] = null;
      } else if (isBranch(value)) {
        const child = emptyLike(value);
        putValue(copy, key, child);
        pending.push([value, child]);
      } else {
        putValue(copy, key, value);
      }
    }
  }
  return result;
}

/** Whether two values are both arrays or both plain objects. */
export function areAlike(first: unknown, second: unknown): boolean {
  return isBranch(first) && isBranch(second) && Array.isArray(first) === Array.isArray(second);
}

/** Compares two copies as the `test` operation does. Instances are compared by identity. */
export function isSameTree(first: unknown, second: unknown): boolean {
  const pending = [[first, second]] as [Slots, Slots][];
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b)) continue;
    if (!areAlike(a, b) || Object.keys(a).length !== Object.keys(b).length) return false;
    for (const key of Object.keys(a)) pending.push([a[key], ownValue(b, key)] as [Slots, Slots]);
  }
  return true;
}
