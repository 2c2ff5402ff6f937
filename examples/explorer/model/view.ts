import type { OperatorId } from "./operators.ts";
import { hasEvents, type Schema } from "./schema.ts";

export const PAGE_SIZES = [20, 50, 100];

export interface Filter {
  column: string;
  operator: OperatorId;
  /** As typed, so it may be blank or wrong. */
  value: string;
}

/** Everything that the user has chosen, as plain JSON. */
export interface View {
  table: string;
  /** The event that customers must have done, or "" for all customers. */
  event: string;
  filters: Filter[];
  sort: { column: string; desc: boolean } | null;
  /** Counts from 1. */
  page: number;
  pageSize: number;
}

/** The first page of a table, with nothing else chosen. */
export function plainView(table: string): View {
  return { table, event: "", filters: [], sort: null, page: 1, pageSize: PAGE_SIZES[0] };
}

/** The view of a URL that names no table. */
export function initialView(schema: Schema): View {
  return hasEvents(schema, "Profile")
    ? { ...plainView("Profile"), event: "cartAdd" }
    : plainView(schema.tables[0]?.name ?? "");
}

/** How many rows come before the view's page. */
export function offsetOf({ page, pageSize }: View): number {
  return (page - 1) * pageSize;
}
