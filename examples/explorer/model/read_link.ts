import { isSortable } from "./column_kind.ts";
import { OPERATORS, operatorsFor } from "./operators.ts";
import { type Column, columnsOf, hasEvents, type Schema } from "./schema.ts";
import { type Filter, initialView, PAGE_SIZES, plainView, type View } from "./view.ts";

/** A view that suits the schema, and a sentence on each part of the link that did not. */
export interface LinkReading {
  view: View;
  problems: string[];
}

const FILTER = /^((?:[^.]|\.\.)*)\.([^.]+)(?:\.(.*))?$/s;
const SORT = /^(.*?)(?:\.(asc|desc))?$/s;
const PAGE = /^[1-9]\d{0,6}$/;

/** Says why one part of a link cannot be used. */
class LinkError extends Error {}

/** Reads what `writeLink` writes. Anyone can edit a link, so no part of it is trusted. */
export function readLink(params: URLSearchParams, schema: Schema): LinkReading {
  const start = initialView(schema);
  const table = params.get("table");
  if (table !== null && !schema.tables.some(({ name }) => name === table)) {
    // The rest of the link is about that table, so none of it applies.
    return { view: start, problems: [`table=${table}: this database has no such table.`] };
  }

  const view = table === null ? start : plainView(table);
  const problems: string[] = [];
  for (const [key, text] of params) {
    try {
      if (key !== "table") readPart(key, text, view, schema);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      problems.push(`${key}=${text}: ${error.message}.`);
    }
  }
  return { view, problems };
}

function readPart(key: string, text: string, view: View, schema: Schema): void {
  const columns = columnsOf(schema, view.table);
  switch (key) {
    case "event":
      view.event = readEvent(text, view.table, schema);
      break;
    case "where":
      view.filters.push(readWhere(text, columns));
      break;
    case "sort":
      view.sort = readSort(text, columns);
      break;
    case "page":
      if (!PAGE.test(text)) throw new LinkError("a page is a whole number from 1 to 9,999,999");
      view.page = Number(text);
      break;
    case "size":
      if (!PAGE_SIZES.includes(Number(text))) throw new LinkError(useOneOf(PAGE_SIZES));
      view.pageSize = Number(text);
      break;
    default:
      throw new LinkError(useOneOf(["table", "event", "where", "sort", "page", "size"]));
  }
}

function readEvent(text: string, table: string, schema: Schema): string {
  if (!hasEvents(schema, table)) throw new LinkError("this table has no events");
  const events = schema.eventTypes.map(({ value }) => value);
  if (!events.includes(text)) throw new LinkError(useOneOf(events));
  return text;
}

function readWhere(text: string, columns: Column[]): Filter {
  const match = text.match(FILTER);
  if (!match) throw new LinkError("write column.operator.value");
  const [, name, operatorName, value = ""] = match;
  const column = findColumn(name.replaceAll("..", "."), columns);
  const operators = operatorsFor(column);
  const operator = operators.find((id) => id === operatorName);
  if (!operator) throw new LinkError(`as this column's operator, ${useOneOf(operators)}`);
  return { column: column.name, operator, value: OPERATORS[operator].takesValue ? value : "" };
}

function readSort(text: string, columns: Column[]): View["sort"] {
  const [, name, direction] = text.match(SORT)!;
  const column = findColumn(name, columns);
  if (!isSortable(column)) throw new LinkError("this column has no order");
  return { column: column.name, desc: direction === "desc" };
}

function findColumn(name: string, columns: Column[]): Column {
  const column = columns.find((column) => column.name === name);
  if (!column) throw new LinkError(`this table has no column "${name}"`);
  return column;
}

function useOneOf(choices: (string | number)[]): string {
  return `use one of ${choices.join(", ")}`;
}
