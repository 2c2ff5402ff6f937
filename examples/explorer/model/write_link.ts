import { OPERATORS } from "./operators.ts";
import { hasEvents, type Schema } from "./schema.ts";
import { type Filter, PAGE_SIZES, type View } from "./view.ts";

/**
 * The view as a query string, such as `table=Track&where=Name.contains.love&sort=Bytes.desc`.
 * Dots separate the parts, since a URL shows them unescaped.
 */
export function writeLink(view: View, schema: Schema): string {
  const params = new URLSearchParams({ table: view.table });
  if (view.event && hasEvents(schema, view.table)) params.set("event", view.event);
  for (const filter of view.filters) params.append("where", writeFilter(filter));
  if (view.sort) params.set("sort", `${view.sort.column}.${view.sort.desc ? "desc" : "asc"}`);
  if (view.page > 1) params.set("page", String(view.page));
  if (view.pageSize !== PAGE_SIZES[0]) params.set("size", String(view.pageSize));
  return params.toString();
}

/** A dot in the column's name is doubled, so the first single dot ends the name. */
function writeFilter({ column, operator, value }: Filter): string {
  const start = `${column.replaceAll(".", "..")}.${operator}`;
  return value && OPERATORS[operator].takesValue ? `${start}.${value}` : start;
}
