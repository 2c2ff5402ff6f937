import { refuse } from "../tree/place.ts";
import type { Order, Select } from "../tree/tree.ts";
import { isGrouped } from "../tree/walk.ts";
import { compileExpr, compileKey } from "./compile_expr.ts";
import { Grouping } from "./compile_groups.ts";
import { compileJoins, type Visit } from "./compile_joins.ts";
import { type Evaluate, KeyMap } from "./key_map.ts";
import type { Cursor, Scope } from "./scope.ts";
import { compareKeys, type Key, toKey } from "./values.ts";

/** Gives a select's rows, each as its values followed by its sort keys. */
export function compileSelect(select: Select, outer: Scope): Evaluate<unknown[][]> {
  const { sources, columns, orderBy, offset = 0, limit = Infinity } = select;
  const own = sources.map((
    source,
  ): [string, Cursor] => [source.alias, { row: null, isPlain: outer.run.isPlain(source) }]);
  const grouping = new Grouping();
  const scope: Scope = {
    run: outer.run,
    cursors: new Map([...outer.cursors, ...own]),
    results: [],
    aggregate: (node) => grouping.aggregate(node),
  };
  for (const { value } of columns ?? []) scope.results.push(compileExpr(value, scope));
  if (!columns) scope.results.push(() => own[0][1].row);
  const cells = [...scope.results, ...orderBy.map(({ value }) => compileKey(value, scope))];

  const capacity = scope.run.capacity(cells.length);
  const checkRoom = (count: number) => {
    if (count > capacity) refuse("limit", select.at, "its rows go past maxResultBytes");
  };
  const wanted = orderBy.length > 0 ? Infinity : offset + limit;
  let rows: unknown[][];
  let values: unknown[];
  let seen: KeyMap<unknown[]> | undefined;
  const valueKeys = scope.results.map((_, index) => () => toKey(values[index]));

  const collect: Visit = () => {
    values = cells.map((cell) => cell());
    if (seen && seen.getOrCreate(valueKeys, () => values) !== values) return true;
    checkRoom(rows.push(values));
    return rows.length < wanted;
  };
  const loopsTo = (visit: Visit) => compileJoins(select, scope, outer, visit);
  const fill = isGrouped(select)
    ? grouping.compile(select, scope, loopsTo, checkRoom, collect)
    : loopsTo(collect);
  const compare = rowComparer(orderBy, scope.results.length);

  return () => {
    scope.run.tick();
    rows = [];
    seen = select.distinct ? new KeyMap() : undefined;
    if (limit > 0) fill();
    if (orderBy.length > 0) rows.sort(compare);
    return rows.slice(offset, offset + limit);
  };
}

/** By default nulls are higher than all else, as in PostgreSQL. */
function rowComparer(orderBy: readonly Order[], firstKey: number) {
  const directions = orderBy.map(({ desc }) => desc ? -1 : 1);
  const nullOrders = orderBy.map(({ nulls }, i) =>
    nulls ? (nulls === "last" ? 1 : -1) : directions[i]
  );
  return (left: unknown[], right: unknown[]): number => {
    for (let index = 0; index < directions.length; index++) {
      const a = left[firstKey + index] as Key;
      const b = right[firstKey + index] as Key;
      if (a === b) continue;
      if (a === null) return nullOrders[index];
      if (b === null) return -nullOrders[index];
      const order = compareKeys(a, b);
      if (order !== 0) return order * directions[index];
    }
    return 0;
  };
}
