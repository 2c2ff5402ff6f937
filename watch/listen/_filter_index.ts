import { isObject, type Key, type Slots } from "../_values.ts";
import type { Change, Observer, Route, Watch } from "../graph/_node.ts";
import { anyProp } from "./obj_watch_filter.ts";

/** The keys that filters name, as a tree, so that a change tests only the filters it may concern. */
interface FilterIndex {
  readonly children: Map<string, FilterIndex>;
  /** Those whose filter goes on from here in a way that only the change can decide. */
  readonly observers: Set<Observer>;
}

const indexes = /* @__PURE__ */ new WeakMap<Watch, { root: FilterIndex; observer: Observer }>();

const createIndex = (): FilterIndex => ({ children: new Map(), observers: new Set() });

/** Has `observer` see the changes that `filter` may pick. Returns the function that ends that. */
export function addFilter(watch: Watch, filter: Slots, observer: Observer): () => void {
  if (!indexes.has(watch)) {
    const root = createIndex();
    const observeAll: Observer = (route, change) => {
      for (const candidate of findCandidates(root, route, change)) candidate(route, change);
    };
    indexes.set(watch, { root, observer: observeAll });
  }
  const index = indexes.get(watch)!;
  const remove = addRule(index.root, filter, observer, new Set());
  watch.observers.add(index.observer);
  return () => {
    remove();
    if (isEmpty(index.root)) watch.observers.delete(index.observer);
  };
}

/** Files `observer` under each key that `rule` names. Returns the function that takes it out. */
function addRule(
  entry: FilterIndex,
  rule: unknown,
  observer: Observer,
  seen: Set<unknown>,
): () => void {
  const keys = isObject(rule) && !seen.has(rule) && !rule[anyProp]
    ? Reflect.ownKeys(rule) as string[]
    : [];
  if (keys.length === 0) {
    entry.observers.add(observer);
    return () => entry.observers.delete(observer);
  }
  // A filter may contain itself.
  seen.add(rule);
  const removals = keys.map((key) => {
    const child = entry.children.get(String(key)) ?? createIndex();
    entry.children.set(String(key), child);
    const remove = addRule(child, (rule as Slots)[key], observer, seen);
    return () => {
      remove();
      if (isEmpty(child)) entry.children.delete(String(key));
    };
  });
  return () => removals.forEach((remove) => remove());
}

function isEmpty({ children, observers }: FilterIndex): boolean {
  return children.size === 0 && observers.size === 0;
}

/** Follows the index along each way to the change, and takes all that is below the changed keys. */
function findCandidates(root: FilterIndex, rootRoute: Route, change: Change): Set<Observer> {
  const found = new Set<Observer>();
  const pending: [FilterIndex, Route | undefined][] = [[root, rootRoute]];
  for (const [{ children, observers }, route] of pending) {
    for (const observer of observers) found.add(observer);
    const follow = (key: Key | null, below?: Route) => {
      const child = children.get(String(key));
      if (child) pending.push([child, below]);
    };
    if (!route || (!route.below && change.event.type === "change")) {
      for (const key of children.keys()) follow(key);
    } else if (route.below) {
      follow(route.key, route.below);
    } else {
      for (const key of change.changedKeys?.() ?? [change.key]) follow(key);
    }
    for (const { key, below } of route?.forks ?? []) follow(key, below);
  }
  return found;
}
