import { formatCents } from "@example/money";

export interface Line {
  cents: number;
  quantity: number;
}

export function summarize(lines: Line[]): string {
  const total = lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0);
  return `Total: ${formatCents(total)}`;
}
