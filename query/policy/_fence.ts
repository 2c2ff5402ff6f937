// A database may evaluate a query's conditions before the policy's. If one of them fails on a hidden
// row, say by overflow, the error tells the client about that row. So when a query can fail, each
// restricted table is filtered first, behind a fence that only harmless conditions may cross.
import {
  conjuncts,
  type Expr,
  isSelect,
  type Operator,
  type Select,
  type Source,
} from "../tree/_tree.ts";
import { conditionsOf, freeColumns, hasAggregate, isSingleRow, someExpr } from "../tree/_walk.ts";

/** No engine refuses a `like` pattern of this many characters. */
const MAX_SAFE_PATTERN = 1000;

// deno-fmt-ignore
const NEVER_FAILS: readonly Operator[] = [
  "and", "or", "not", "=", "!=", "<", "<=", ">", ">=", "is", "in", "between",
  "count", "min", "max", "coalesce", "lower", "upper", "len", "trim", "ltrim", "rtrim",
];

/**
 * Whether a hidden row could make the select fail. `isOutput` says that its columns go to the
 * client rather than into a condition.
 */
export function canFailOnHiddenRows(select: Select, isOutput = true): boolean {
  const hasFailingSelect = (expr: Expr) =>
    someExpr(expr, (node) => node.kind === "select" && canFailOnHiddenRows(node.select));
  return conditionsOf(select).some(canFail) ||
    select.sources.some(({ table }) => isSelect(table) && canFailOnHiddenRows(table, false)) ||
    (select.columns ?? []).some(({ value }, index) =>
      isOutput && isComputedLast(select, index) ? hasFailingSelect(value) : canFail(value)
    );
}

/** A database may sort, group or filter by a result column before it has dropped the hidden rows. */
function isComputedLast(
  { columns, distinct, groupBy, having, orderBy }: Select,
  index: number,
): boolean {
  if (hasAggregate(columns![index].value)) return true;
  const keys = [...groupBy, ...orderBy.map(({ value }) => value)];
  return !distinct && !having && !keys.some((key) => key.kind === "result" && key.index === index);
}

/** The conditions on `source` alone that may be evaluated behind its fence, to use an index. */
export function harmlessConditions(select: Select, source: Source): Expr[] {
  // `where` must see the rows that a left join found no partner for, so it cannot remove partners.
  const candidates = [...conjuncts(source.on), ...source.optional ? [] : conjuncts(select.where)];
  return candidates.filter((condition) =>
    !someExpr(condition, (node) => node.kind === "select" || canFailItself(node)) &&
    freeColumns(condition).every(({ alias }) => alias === source.alias)
  );
}

function canFail(expr: Expr): boolean {
  return someExpr(expr, canFailItself);
}

function canFailItself(node: Expr): boolean {
  if (node.kind === "select") {
    return (node.op === "value" && !isSingleRow(node.select)) ||
      canFailOnHiddenRows(node.select, false);
  }
  if (node.kind !== "operation") return false;
  if (node.op === "like" || node.op === "ilike") {
    // The parser has checked a literal pattern. A long one fails only when it meets a row.
    const pattern = node.args[1];
    return pattern.kind !== "literal" || String(pattern.value).length > MAX_SAFE_PATTERN;
  }
  return !NEVER_FAILS.includes(node.op);
}
