import { type Place, refuse, within } from "../tree/place.ts";
import { type Column, column, type Expr, literal } from "../tree/tree.ts";
import { callFunction, readFunction } from "./call_function.ts";
import { type Operand, single } from "./operand.ts";
import type { ParseContext } from "./parse_context.ts";
import { ExpressionParser } from "./parse_expression.ts";
import {
  expected,
  type Fields,
  fieldTypes,
  readChoice,
  readFields,
  readList,
  readName,
  readOneOrList,
  readScalar,
} from "./read.ts";

const VALUE = /* @__PURE__ */ fieldTypes({
  col: "any",
  value: "any",
  subQuery: "any",
  generatedValue: "any",
  expression: "any",
  func: "any",
  args: "any",
  coalesce: "any",
  name: "any",
});
const COLUMN = /* @__PURE__ */ fieldTypes({ name: "any", table: "any", target: "any" });
const SUB_QUERY = /* @__PURE__ */ fieldTypes({ query: "any", condition: "any" });
const GENERATED = /* @__PURE__ */ fieldTypes({ type: "any", offset: "any" });

export function parseValue(context: ParseContext, value: unknown, at: Place): Operand {
  context.countNode(at);
  const fields = readFields(value, at, VALUE);
  if (fields.name !== undefined) readName(fields.name, within(at, "name"));
  const result = applyFunctions(context, fields, at, parseContent(context, fields, at));
  if (fields.coalesce === undefined) return result;

  const place = within(at, "coalesce");
  const fallbacks = readOneOrList(fields.coalesce, place, (item, at) => {
    context.countNode(at);
    return parseLiteral(item, at);
  });
  return callFunction("coalesce", [single(result), ...fallbacks], place);
}

export function parseColumn(context: ParseContext, value: unknown, at: Place): Column {
  if (typeof value === "string") return column(readName(value, at), undefined, at);
  return context.tables.resolve(readFields(value, at, COLUMN), at);
}

export function parseLiteral(value: unknown, at: Place): Expr {
  return literal(readScalar(value, at), at);
}

/** The one field that says what the value is, before any function. */
function parseContent(context: ParseContext, fields: Fields, at: Place): Operand | undefined {
  let content: Operand | undefined;
  for (const key in fields) {
    const parse = fields[key] !== undefined && contentParser(key);
    if (!parse) continue;
    const place = within(at, key);
    if (content) refuse("invalid", place, `${key} cannot stand beside another kind of value`);
    content = parse(context, fields[key], place);
  }
  return content;
}

function contentParser(key: string): typeof parseValue | undefined {
  switch (key) {
    case "col":
      return parseColumn;
    case "value":
      return parseConstant;
    case "subQuery":
      return parseSubQuery;
    case "generatedValue":
      return parseGenerated;
    case "expression":
      return parseExpression;
  }
}

function applyFunctions(
  context: ParseContext,
  fields: Fields,
  at: Place,
  content: Operand | undefined,
): Operand {
  if (content && fields.func === undefined && fields.args === undefined) return content;
  const place = within(at, "func");
  const names = readOneOrList(fields.func, place, (name, at) => {
    context.countNode(at);
    context.enter({}, at);
    return readFunction(name, at);
  });
  let args = content && [single(content)];
  let argsPlace = place;
  if (fields.args !== undefined) {
    if (content && names.length === 0) refuse("invalid", within(at, "args"), "args need a func");
    argsPlace = within(at, "args");
    args = parseArgs(context, fields.args, argsPlace);
  }
  names.forEach(() => context.leave());

  if (names.length === 0) {
    if (args) return content ?? { kind: "list", items: args, at: argsPlace };
    refuse("invalid", at, "the value is empty: give col, value, subQuery, expression or func");
  }
  const innermost = callFunction(names.pop()!, args ?? [], argsPlace);
  return names.reduceRight((inner, name) => callFunction(name, [inner], place), innermost);
}

function parseArgs(context: ParseContext, args: unknown, at: Place): Expr[] {
  context.enter(args, at);
  const parsed = readList(args, at, (arg, at) => single(parseValue(context, arg, at)));
  context.leave();
  return parsed;
}

function parseConstant(context: ParseContext, value: unknown, at: Place): Operand {
  if (!Array.isArray(value)) return parseLiteral(value, at);
  context.countListValues(value.length, at);
  return { kind: "list", items: readList(value, at, parseLiteral), at };
}

function parseSubQuery(context: ParseContext, value: unknown, at: Place): Operand {
  const { query, condition } = readFields(value, at, SUB_QUERY);
  const added = condition === undefined ? undefined : { condition, at: within(at, "condition") };
  return {
    kind: "query",
    select: context.parseSelect(context, query, within(at, "query"), added),
    at,
  };
}

function parseGenerated(context: ParseContext, value: unknown, at: Place): Operand {
  const { type, offset = 0 } = readFields(value, at, GENERATED);
  const unit = readChoice(type, within(at, "type"), ["timeMs", "timeSec"]);
  if (!Number.isFinite(offset)) expected("a number of milliseconds", offset, within(at, "offset"));
  const time = context.now + (offset as number);
  return literal(Math.floor(unit === "timeSec" ? time / 1000 : time), at);
}

function parseExpression(context: ParseContext, tokens: unknown, at: Place): Operand {
  if (!Array.isArray(tokens)) expected("a list of values and operators", tokens, at);
  context.enter(tokens, at);
  const result = new ExpressionParser(context, tokens, at, parseValue).parse();
  context.leave();
  return result;
}
