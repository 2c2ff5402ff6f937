/** A place in the cascade: a number, or a name from `baseLow` (0) to `viewHigh` (11000). */
export type StyleSheetOrder =
  | number
  | "default"
  | `${"base" | "framework" | "component" | "view"}${"Low" | "" | "High"}`;

const NAMED_ORDERS: Record<Exclude<StyleSheetOrder, number>, number> = {
  baseLow: 0,
  base: 1000,
  baseHigh: 2000,
  frameworkLow: 3000,
  framework: 4000,
  frameworkHigh: 5000,
  default: 6000,
  componentLow: 6000,
  component: 7000,
  componentHigh: 8000,
  viewLow: 9000,
  view: 10000,
  viewHigh: 11000,
};

/** The number that an order stands for. */
export function resolveOrder(order: StyleSheetOrder = "default"): number {
  const resolved = typeof order === "string" ? NAMED_ORDERS[order] : order;
  if (Number.isFinite(resolved)) return resolved;
  throw new TypeError(`Cannot use order "${order}": give a number or a name such as "base"`);
}
