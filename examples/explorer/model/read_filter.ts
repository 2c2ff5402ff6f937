import type { QueryConditionOrGroup, QueryScalar } from "@keelson/kit/query";
import { columnKind } from "./column_kind.ts";
import { OPERATORS } from "./operators.ts";
import type { Column } from "./schema.ts";
import type { Filter } from "./view.ts";

/** A filter that is still blank has neither a condition nor a problem. */
export interface FilterReading {
  condition?: QueryConditionOrGroup;
  problem?: string;
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const INTEGER = /^[-+]?\d+$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const LAST_DAY = "9999-12-30";

/** Turns what the user typed into a condition on `column`. */
export function readFilter({ operator, value }: Filter, column: Column): FilterReading {
  const { takesValue, condition } = OPERATORS[operator];
  const accept = (operand: QueryScalar) => ({ condition: condition(column.name, operand) });
  if (!takesValue) return accept(null);
  if (value === "") return {};

  switch (columnKind(column)) {
    case "number": {
      const number = readNumber(value.trim());
      return number === undefined ? { problem: "Enter a number, such as 12.5" } : accept(number);
    }
    case "date":
      return isDay(value) ? accept(value) : { problem: `Enter a date up to ${LAST_DAY}` };
    case "untyped":
      return accept(String(readNumber(value)) === value ? readNumber(value)! : value);
    default:
      return accept(value);
  }
}

/** An integer that a number would round stays text, which the database reads exactly. */
function readNumber(text: string): number | string | undefined {
  const number = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(number)) return undefined;
  return INTEGER.test(text) && !Number.isSafeInteger(number) ? text : number;
}

function isDay(text: string): boolean {
  // Some engines read 31 February as a day in March, so the day must come back as it went in.
  return DAY.test(text) && text <= LAST_DAY && new Date(text).toJSON()?.startsWith(text) === true;
}
