// deno-lint-ignore-file no-explicit-any -- as in events, values are read without narrowing

/** One operation of RFC 6902. `path` and `from` are JSON Pointers, such as `/tasks/0/title`. */
export type ObjPatchOperation =
  | { op: "add"; path: string; value: any }
  | { op: "remove"; path: string }
  | { op: "replace"; path: string; value: any }
  | { op: "move"; from: string; path: string }
  | { op: "copy"; from: string; path: string }
  | { op: "test"; path: string; value: any };

/** A JSON Patch: operations to apply in order. */
export type ObjPatch = ObjPatchOperation[];

/** Hears one change as a patch, the patch that undoes it, and the source of its event. */
export type ObjPatchListener = (patch: ObjPatch, inverse: ObjPatch, source: any) => void;
