const format = new Intl.NumberFormat("en", { style: "currency", currency: "USD" });

export function formatCents(cents: number): string {
  return format.format(cents / 100);
}
