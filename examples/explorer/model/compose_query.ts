import type { OrderCol, Query, QueryConditionOrGroup } from "@keelson/kit/query";
import { isSortable } from "./column_kind.ts";
import { readFilter } from "./read_filter.ts";
import { type Column, columnsOf, hasEvents, type Schema } from "./schema.ts";
import { offsetOf, type View } from "./view.ts";

/** The Query Object for the view's page of rows. */
export function composeQuery(view: View, schema: Schema): Query {
  const columns = columnsOf(schema, view.table);
  return {
    table: view.table,
    columns: columns.map(({ name }) => ({ col: name, name })),
    ...whereOf(view, schema),
    orderBy: orderOf(view, columns),
    limit: view.pageSize,
    ...(view.page > 1 && { offset: offsetOf(view) }),
  };
}

/** The Query Object that counts the view's rows on all pages. */
export function composeCountQuery(view: View, schema: Schema): Query {
  return {
    table: view.table,
    columns: [{ func: "count", name: "total" }],
    ...whereOf(view, schema),
  };
}

function whereOf(view: View, schema: Schema): Pick<Query, "condition"> {
  const columns = columnsOf(schema, view.table);
  const conditions = view.filters.flatMap((filter) => {
    const column = columns.find(({ name }) => name === filter.column);
    return (column && readFilter(filter, column).condition) ?? [];
  });
  if (view.event && hasEvents(schema, view.table)) conditions.unshift(didEvent(view.event));

  if (conditions.length === 0) return {};
  return { condition: conditions.length === 1 ? conditions[0] : { op: "and", conditions } };
}

function didEvent(type: string): QueryConditionOrGroup {
  const query: Query = {
    table: "EventRecord",
    columns: [{ col: "profileId", name: "profileId" }],
    condition: {
      op: "and",
      conditions: [
        { left: { col: "profileId" }, op: "=", right: { col: { name: "id", target: "parent" } } },
        { left: { col: "type" }, op: "=", right: { value: type } },
      ],
    },
    limit: 1,
  };
  return { left: { col: "id" }, op: "in", right: { subQuery: { query } } };
}

/** The other columns break ties, or a row could appear on two pages and another on none. */
function orderOf({ sort }: View, columns: Column[]): OrderCol[] {
  const tieBreakers = columns
    .filter((column) => column.name !== sort?.column && isSortable(column))
    .map(({ name }) => ({ name }));
  return sort ? [{ name: sort.column, desc: sort.desc }, ...tieBreakers] : tieBreakers;
}
