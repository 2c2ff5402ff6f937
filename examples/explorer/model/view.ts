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

export function initialView(schema: Schema): View {
  const isGenerated = hasEvents(schema, "Profile");
  return {
    table: isGenerated ? "Profile" : schema.tables[0]?.name ?? "",
    event: isGenerated ? "cartAdd" : "",
    filters: [],
    sort: null,
    page: 1,
    pageSize: PAGE_SIZES[0],
  };
}

/** How many rows come before the view's page. */
export function offsetOf({ page, pageSize }: View): number {
  return (page - 1) * pageSize;
}
