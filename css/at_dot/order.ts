import { DEFAULT_ORDER } from "../sheet/_entry.ts";

/**
 * A place in the cascade: a number, or a name. The names rise by 1000 from `baseLow` (0), `base`
 * and `baseHigh`, through `framework` and `component`, to `viewHigh` (11000). `default` is 6000.
 */
export type StyleSheetOrder =
  | number
  | "default"
  | `${"base" | "framework" | "component" | "view"}${"Low" | "" | "High"}`;

const TIERS = ["base", "framework", "component", "view"];

/** The number that an order stands for. */
export function resolveOrder(order: StyleSheetOrder = "default"): number {
  if (order === "default") return DEFAULT_ORDER;
  if (Number.isFinite(order)) return order as number;
  const index = TIERS.flatMap((tier) => [tier + "Low", tier, tier + "High"]).indexOf(
    order as string,
  );
  if (index < 0) {
    throw new TypeError(`Cannot use order "${order}": give a number or a name`);
  }
  return index * 1000;
}
