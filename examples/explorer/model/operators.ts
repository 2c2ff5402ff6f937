import {
  escapeLike,
  type QueryCondition,
  type QueryConditionOrGroup,
  type QueryScalar,
} from "@keelson/kit/query";
import { type ColumnKind, columnKind } from "./column_kind.ts";
import type { Column } from "./schema.ts";

export interface Operator {
  label: string;
  /** Whether the user types something to compare with. */
  takesValue: boolean;
  condition(column: string, value: QueryScalar): QueryConditionOrGroup;
}

const DAY_MS = 24 * 60 * 60 * 1000;

function compare(col: string, op: QueryCondition["op"], value: QueryScalar): QueryCondition {
  return { left: { col }, op, right: { value } };
}

function contains(column: string, value: QueryScalar): QueryCondition {
  return compare(column, "ilike", `%${escapeLike(String(value))}%`);
}

function dayAfter(day: QueryScalar): string {
  return new Date(Date.parse(String(day)) + DAY_MS).toISOString().slice(0, 10);
}

function withValue(label: string, condition: Operator["condition"]): Operator {
  return { label, takesValue: true, condition };
}

function withoutValue(label: string, condition: (column: string) => QueryCondition): Operator {
  return { label, takesValue: false, condition };
}

function comparison(label: string, op: QueryCondition["op"]): Operator {
  return withValue(label, (column, value) => compare(column, op, value));
}

export const OPERATORS = {
  contains: withValue("contains", contains),
  lacks: withValue("does not contain", (col, value) => ({ ...contains(col, value), not: true })),
  starts: withValue(
    "starts with",
    (col, value) => compare(col, "ilike", `${escapeLike(String(value))}%`),
  ),
  eq: comparison("equals", "="),
  ne: comparison("does not equal", "!="),
  gt: comparison("is greater than", ">"),
  gte: comparison("is at least", ">="),
  lt: comparison("is less than", "<"),
  lte: comparison("is at most", "<="),
  // A day is a range, so that these also suit columns that hold a time of day.
  on: withValue("is on", (col, day) => ({
    op: "and",
    conditions: [compare(col, ">=", day), compare(col, "<", dayAfter(day))],
  })),
  since: comparison("is on or after", ">="),
  before: comparison("is before", "<"),
  isTrue: withoutValue("is true", (col) => compare(col, "=", true)),
  isFalse: withoutValue("is false", (col) => compare(col, "=", false)),
  isEmpty: withoutValue("is empty", (col) => compare(col, "=", "")),
  isNull: withoutValue("is NULL", (col) => compare(col, "is", null)),
  notNull: withoutValue("is not NULL", (col) => ({ ...compare(col, "is", null), not: true })),
} satisfies Record<string, Operator>;

export type OperatorId = keyof typeof OPERATORS;

const OPERATORS_BY_KIND: Record<ColumnKind, OperatorId[]> = {
  text: ["contains", "lacks", "starts", "eq", "ne", "isEmpty"],
  number: ["eq", "ne", "gt", "gte", "lt", "lte"],
  date: ["on", "since", "before"],
  boolean: ["isTrue", "isFalse"],
  untyped: ["eq", "ne", "contains", "gt", "gte", "lt", "lte"],
  other: ["eq", "ne", "gt", "gte", "lt", "lte"],
  binary: [],
  opaque: [],
};

/** The operators that suit a column, the likeliest first. */
export function operatorsFor(column: Column): OperatorId[] {
  return [...OPERATORS_BY_KIND[columnKind(column)], "isNull", "notNull"];
}
