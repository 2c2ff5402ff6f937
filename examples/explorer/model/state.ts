import type { Row } from "@keelson/kit/query";
import type { Schema } from "./schema.ts";
import { initialView, type View } from "./view.ts";

/** What the server has answered for the view. */
export interface Result {
  status: "loading" | "ready" | "failed";
  /** While loading, the rows that the same table last showed. */
  rows: Row[];
  /** The number of rows on all pages, once it is known. */
  total: number | null;
  error: string;
}

/** The whole state of the page: one plain object, changed only through the `w` functions. */
export interface State {
  readonly schema: Schema;
  readonly view: View;
  readonly result: Result;
  /** Why parts of the URL were ignored. */
  linkProblems: string[];
}

export function createState(schema: Schema): State {
  return {
    schema,
    view: initialView(schema),
    result: { status: "loading", rows: [], total: null, error: "" },
    linkProblems: [],
  };
}
