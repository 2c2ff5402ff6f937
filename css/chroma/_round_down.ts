/** `Math.floor` that forgives binary fractions: `10 * (1 - 0.9)` is a hair under 1, and gives 1. */
export function roundDown(value: number): number {
  return Math.floor(value + 1e-9);
}
