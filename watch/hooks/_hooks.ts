import { isObject, type Key, readKey, splitPath } from "../_values.ts";
import { operationCount } from "../graph/_announce.ts";
import { watchObjAtPath } from "../listen/watch_obj_at_path.ts";
import type { ObjPath } from "../obj_path.ts";

/** Something a component renders from. It renders again when the snapshot differs. */
export interface Store {
  subscribe(onChange: () => void): () => void;
  snapshot(): unknown;
}

/** What the hooks need from Preact or React. */
export interface Framework {
  useMemo<T>(create: () => T, inputs: unknown[]): T;
  /** Subscribes while mounted, checks the snapshot once subscribed, and returns the snapshot. */
  useStore(store: Store): unknown;
}

export function usePathValue(framework: Framework, obj: unknown, path: ObjPath): unknown {
  const keys = splitPath(path);
  // An array path is usually written in place, and so is a new array at each render.
  const pathId = JSON.stringify(keys);
  return framework.useStore(framework.useMemo(() => pathStore(obj, keys), [obj, pathId]));
}

export function useDeepChanges<T>(framework: Framework, obj: T): T {
  framework.useStore(framework.useMemo(() => deepStore(obj), [obj]));
  return obj;
}

function pathStore(obj: unknown, keys: Key[]): Store {
  return {
    subscribe: (onChange) => listen(obj, keys, false, onChange),
    snapshot: () => keys.reduce(readKey, obj),
  };
}

/** The object changes in place, so the snapshot is a count of its changes. */
function deepStore(obj: unknown): Store {
  let version = 0;
  let unheardSince = operationCount();
  return {
    subscribe(onChange) {
      // Nothing listened since the render, so any operation in between may have concerned `obj`.
      if (unheardSince !== operationCount()) version++;
      const stop = listen(obj, [], true, () => {
        version++;
        onChange();
      });
      return () => {
        stop();
        unheardSince = operationCount();
      };
    },
    snapshot: () => version,
  };
}

function listen(obj: unknown, keys: Key[], deep: boolean, onChange: () => void): () => void {
  if (!isObject(obj)) return () => {};
  return watchObjAtPath(obj, keys, () => onChange(), { deep, skipInitCall: true }).dispose;
}
