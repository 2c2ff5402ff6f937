import type { Literal, Operation } from "../tree/_tree.ts";
import type { Dialect, Printer } from "./_printer.ts";
import { quote } from "./_quote.ts";
import { exceedsBytes, refuseNul, unsupportedName } from "./_unsupported.ts";

const MAX_NAME_BYTES = 63;

const text = (slot: string) => `cast(${slot} as text)`;
const double = (slot: string) => `cast(${slot} as double precision)`;
// Through text, a double keeps all its digits; a direct cast keeps 15.
const decimal = (slot: string) => `cast(${text(slot)} as numeric)`;
const bits = (op: string) =>
  `(cast(trunc(${decimal("$0")}) as bigint) ${op} cast(trunc(${decimal("$1")}) as bigint))`;

function sharedOperators(): Dialect["operators"] {
  return {
    "/": `(${double("$0")} / nullif(${double("$1")}, 0))`,
    "%": `mod(${decimal("$0")}, nullif(${decimal("$1")}, 0))`,
    "&": bits("&"),
    "|": bits("|"),
    "^": bits("#"),
    like: `(${text("$0")} like ${text("$1")})`,
    ilike: `(${text("$0")} ilike ${text("$1")})`,
    avg: `avg(${double("$0")})`,
    round: ({ args }, printer) =>
      printer.fill(`round(${decimal("$0")}, ${(args[1] as Literal)?.value ?? 0})`, args),
    lower: `lower(${text("$0")})`,
    upper: `upper(${text("$0")})`,
    len: `char_length(${text("$0")})`,
    trim: `btrim(${text("$0")})`,
    ltrim: `ltrim(${text("$0")})`,
    rtrim: `rtrim(${text("$0")})`,
    replace: `replace(${text("$0")}, ${text("$1")}, ${text("$2")})`,
    reverse: `reverse(${text("$0")})`,
    strcmp: "(cast($0 > $1 as integer) - cast($0 < $1 as integer))",
    coalesce,
  };
}

/** Adding a bigint makes the arithmetic 64 bits wide, as on the other engines. */
function boundOperators(): Dialect["operators"] {
  return {
    ...sharedOperators(),
    "+": "(0::bigint + $0 + $1)",
    "-": "(0::bigint + $0 - $1)",
    "*": "((0::bigint + $0) * $1)",
  };
}

/** Text stays untyped here, so that it can stand in for a date or an enum. */
function coalesce({ args }: Operation, printer: Printer): string {
  const isText = (arg: Literal) => typeof arg.value === "string";
  return `coalesce(${args.map((arg) => printer.value(arg, isText(arg as Literal))).join(", ")})`;
}

const name: Dialect["name"] = (name, at) => {
  if (exceedsBytes(name, MAX_NAME_BYTES)) {
    unsupportedName(name, at, `PostgreSQL cuts names at ${MAX_NAME_BYTES} bytes`);
  }
  return quote(name, '"');
};

function castOf(value: Literal["value"], compared: boolean): string {
  if (typeof value === "string") return compared ? "" : "::text";
  if (typeof value === "boolean") return "::boolean";
  if (Number.isSafeInteger(value)) return "::bigint";
  // Against a double, a numeric column would have to be cast, and lose its index.
  return compared ? "::numeric" : "::float8";
}

export const postgres: Dialect = {
  name,
  noLimit: "all",
  operators: /* @__PURE__ */ boundOperators(),
  literal(node, printer, compared) {
    if (node.value === null) return "null";
    refuseNul(node);
    return `$${printer.bindOnce(node)}${castOf(node.value, compared)}`;
  },
};

/** PostgreSQL with literals in the text. */
export const inlinePostgres: Dialect = {
  name,
  noLimit: "all",
  verbose: true,
  operators: /* @__PURE__ */ sharedOperators(),
  literal(node) {
    refuseNul(node);
    const { value } = node;
    if (typeof value !== "string") return String(value);
    // E'' reads a backslash alike whatever standard_conforming_strings is set to.
    if (value.includes("\\")) return `E${quote(value.replaceAll("\\", "\\\\"), "'")}`;
    return quote(value, "'");
  },
};
