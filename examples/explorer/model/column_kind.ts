import type { Column } from "./schema.ts";

/** What can be done with a column, whatever its engine calls the type. */
export type ColumnKind =
  | "text"
  | "number"
  | "date"
  | "boolean"
  | "binary"
  /** Declared with no type, as in SQLite's views: it may hold text or numbers. */
  | "untyped"
  /** Has neither equality nor order in PostgreSQL. */
  | "opaque"
  /** Has equality and order, as a UUID or an enum has. */
  | "other";

/** The first match wins. */
const KINDS_BY_TYPE: [RegExp, ColumnKind][] = [
  [/^(any)?$/, "untyped"],
  [/^_?(json|jsonpath|xml|xid|point|line|lseg|box|path|polygon|circle)\b/, "opaque"],
  [/^(geometry|geom(etry)?collection|linestring|multi(point|linestring|polygon))\b/, "opaque"],
  // MySQL lists the members in the type, and one may be called "int" or "text".
  [/^(enum|set)\(/, "other"],
  [/^_|\[\]$|^array$/, "other"],
  [/^bool(ean)?$/, "boolean"],
  [/^(date|datetime|timestamp|timestamptz)\b/, "date"],
  [/\b(tiny|small|medium|big)?int(eger|\d)?\b/, "number"],
  [/^(real|double|float\d?|numeric|decimal|number)\b/, "number"],
  [/(char(acter|\d)?|text|clob|string)\b/, "text"],
  [/(blob|binary|bytea)\b/, "binary"],
];

export function columnKind({ type }: Column): ColumnKind {
  const name = type.toLowerCase();
  return KINDS_BY_TYPE.find(([pattern]) => pattern.test(name))?.[1] ?? "other";
}

export function isSortable(column: Column): boolean {
  return columnKind(column) !== "opaque";
}
