/** The numbers from 1 to `Last`. Any number, if `Last` is not a literal or is past 500. */
export type StepNumber<Last extends number, Seen extends number[] = [0]> = number extends Last
  ? number
  : Seen["length"] extends Last ? Exclude<Seen[number], 0> | Last
  : Seen["length"] extends 500 ? number
  : StepNumber<Last, [...Seen, Seen["length"]]>;

/** Values under the keys `prefix-1` to `prefix-n`. */
export type Steps<Prefix extends string, Count extends number> = {
  [Key in `${Prefix}-${StepNumber<Count>}`]: string;
};

/** Builds a scale. `valueAt` counts from 1. */
export function createSteps<Prefix extends string, Count extends number>(
  prefix: Prefix,
  count: number,
  valueAt: (step: number) => string,
): Steps<Prefix, Count> {
  if (typeof prefix !== "string" || prefix === "") {
    throw new TypeError(`Cannot name steps with the prefix "${prefix}": give one such as "size"`);
  }
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(`Cannot create ${count} steps of "${prefix}": give a whole number from 1`);
  }
  const steps: Record<string, string> = {};
  for (let step = 1; step <= count; step++) steps[`${prefix}-${step}`] = valueAt(step);
  return steps as Steps<Prefix, Count>;
}

/** Throws for the first option that is not a finite number. */
export function checkNumbers(prefix: string, options: Record<string, number>): void {
  for (const [name, value] of Object.entries(options)) {
    if (Number.isFinite(value)) continue;
    throw new TypeError(
      `Cannot create steps of "${prefix}" with ${name} "${value}": give a number`,
    );
  }
}
