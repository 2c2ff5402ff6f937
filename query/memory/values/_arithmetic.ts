import type { Arithmetic } from "../../tree/_tree.ts";
import { narrow, type Numeric } from "./_values.ts";

type Calculation = (a: Numeric, b: Numeric) => Numeric | null;

export function add(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number") {
    if (Math.abs(a + b) <= Number.MAX_SAFE_INTEGER) return a + b;
  }
  const sum = Number(a) + Number(b);
  return needsBigInt(a, b, sum) ? narrow(BigInt(a) + BigInt(b)) : sum;
}

export const ARITHMETIC: Record<Arithmetic, Calculation> = {
  "+": add,
  "-": (a, b) => add(a, -b),
  "*": (a, b) => {
    const product = Number(a) * Number(b);
    return needsBigInt(a, b, product) ? narrow(BigInt(a) * BigInt(b)) : product;
  },
  "/": (a, b) => b === 0 ? null : Number(a) / Number(b),
  "%": (a, b) => {
    if (b === 0) return null;
    return needsBigInt(a, b, 0) ? narrow(BigInt(a) % BigInt(b)) : Number(a) % Number(b);
  },
  "&": (a, b) => narrow(toBits(a) & toBits(b)),
  "|": (a, b) => narrow(toBits(a) | toBits(b)),
  "^": (a, b) => narrow(toBits(a) ^ toBits(b)),
};

/** Rounds a number as it is written, so 2.675 becomes 2.68 although its double is a little less. */
export function round(value: Numeric, digits: number): Numeric {
  if (value < 0) return ARITHMETIC["-"](0, round(-value, digits))!;
  if (typeof value === "number") {
    const shifted = shift(value, digits);
    // A number too large to shift has no fraction to round.
    return Number.isFinite(shifted) ? shift(Math.round(shifted), -digits) : value;
  }
  const unit = 10n ** BigInt(Math.max(-digits, 0));
  return narrow((value + unit / 2n) / unit * unit);
}

/** Moves the decimal point in the text, where multiplying would add an error. */
function shift(value: number, places: number): number {
  if (places === 0) return value;
  const [digits, exponent = 0] = String(value).split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Integers are exact within 64 bits. Beyond them they become doubles, as in SQLite. */
function needsBigInt(a: Numeric, b: Numeric, estimate: number): boolean {
  const size = Math.abs(estimate);
  const areSmall = typeof a === "number" && typeof b === "number" &&
    size <= Number.MAX_SAFE_INTEGER;
  return !areSmall && size <= 2 ** 63 && isInteger(a) && isInteger(b);
}

function isInteger(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

function toBits(value: Numeric): bigint {
  const whole = typeof value === "bigint"
    ? value
    : Math.trunc(Math.min(Math.max(value, -(2 ** 63)), 2 ** 63));
  return BigInt.asIntN(64, BigInt(whole));
}
