// deno-lint-ignore-file no-explicit-any -- listeners read event values without narrowing them

/** What happened to an object. One operation is one event. */
export type ObjWatchEvt<T = any> =
  & {
    /** What the caller of the mutate function passed to identify itself. */
    source?: any;
  }
  & (
    | { type: "set"; prop: keyof T; value: T[keyof T]; previous: T[keyof T] | undefined }
    | { type: "delete"; prop: keyof T; previous: T[keyof T] }
    | { type: "aryChange"; index: number; deleteCount: number; values: any[]; removed: any[] }
    | { type: "aryMove"; fromIndex: number; toIndex: number; count: number }
    | { type: "event"; eventType: string | symbol; eventValue?: any }
    | { type: "change" }
    | { type: "load"; prop?: keyof T }
  );

/** The name of a kind of event. */
export type ObjWatchEvtType = ObjWatchEvt["type"];

/**
 * The keys from the changed one up to the watched object: `["b", "a"]` for `o.a.b`. Array indexes
 * are numbers. It starts with `null` when the event concerns a whole object rather than one key.
 */
export type ReversePath = (string | number | null)[];

/** Hears an object's own events. */
export type ObjWatchListener<T = any> = (obj: T, event: ObjWatchEvt<T>) => void;

/** Hears the events of an object and of those below it. */
export type ObjRecursiveListener<V = any> = (
  value: V,
  event: ObjWatchEvt,
  reversePath: ReversePath,
) => void;

/** Hears a path. The event and the reverse path are `null` in the first call. */
export type ObjRecursiveListenerOptionalEvt<V = any> = (
  value: V,
  event: ObjWatchEvt | null,
  reversePath: ReversePath | null,
) => void;
