import { refuse } from "../../tree/_place.ts";
import type { Order, Select } from "../../tree/_tree.ts";
import { isGrouped } from "../../tree/_walk.ts";
import { compareKeys, type Key, toKey } from "../values/_values.ts";
import { compileExpr, compileKey } from "./_compile_expr.ts";
import { compileJoins } from "./_compile_joins.ts";
import { Grouping } from "./_grouping.ts";
import { KeyMap } from "./_key_map.ts";
import type { Evaluate, Scope, Visit } from "./_scope.ts";

/** Gives a select's rows, each as its values followed by its sort keys. */
export function compileSelect(select: Select, outer: Scope): Evaluate<unknown[][]> {
  const { sources, columns, orderBy, offset = 0, limit = Infinity } = select;
  const cursors = new Map(outer.cursors);
  for (const source of sources) {
    cursors.set(source.alias, { row: null, isPlain: outer.run.isPlain(source) });
  }
  const grouping = new Grouping();
  const scope: Scope = {
    run: outer.run,
    cursors,
    results: [],
    aggregate: (node) => grouping.aggregate(node),
  };
  for (const { value } of columns ?? []) scope.results.push(compileExpr(value, scope));
  if (!columns) {
    // Only a single source keeps its `*`. Its row is then the one value.
    const cursor = cursors.get(sources[0].alias)!;
    scope.results.push(() => cursor.row);
  }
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
