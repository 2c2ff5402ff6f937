export function summarize(lines) {
  return `${lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0)} cents`;
}
