import { checkNumbers, createSteps, type Steps } from "./steps.ts";

/** Options of {@linkcode createSizeCss}. */
export interface SizeOptions<Prefix extends string = string, Count extends number = number> {
  /** The start of each key. */
  prefix: Prefix;
  /** How many sizes. Default: 100. */
  steps?: Count;
  /** The first size, and the distance to each next one. Default: 0.5. */
  incrementBy?: number;
  /** Default: `"rem"`. */
  units?: string;
}

/** Evenly spaced lengths: `{ "size-1": "0.5rem", "size-2": "1rem", … }`. */
export function createSizeCss<Prefix extends string, Count extends number = 100>(
  options: SizeOptions<Prefix, Count>,
): Steps<Prefix, Count> {
  const { prefix, steps = 100, incrementBy = 0.5, units = "rem" } = options;
  checkNumbers(prefix, { incrementBy });
  // Twelve digits make 3 × 0.1 read 0.3.
  return createSteps(prefix, steps, (step) => Number((step * incrementBy).toPrecision(12)) + units);
}
