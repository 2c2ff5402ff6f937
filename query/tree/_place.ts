import { QueryError, type QueryErrorCode } from "../query_error.ts";

/** A place in the Query Object, the root being `undefined`. It becomes text only in an error. */
export type Place = { readonly parent: Place; readonly key: string | number } | undefined;

export function within(parent: Place, key: string | number): Place {
  return { parent, key };
}

export function refuse(code: QueryErrorCode, at: Place, reason: string): never {
  let path = "";
  for (let place = at; place; place = place.parent) {
    path = (typeof place.key === "number" ? `[${place.key}]` : `.${clip(place.key)}`) + path;
  }
  path = path.replace(/^\./, "");
  throw new QueryError(code, `Cannot run the query${path && ` at ${path}`}: ${reason}`, path);
}

/** An offending value, short enough for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(clip(value));
  if (Array.isArray(value)) return "a list";
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? "an object" : String(value);
}

function clip(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}
