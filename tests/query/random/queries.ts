// Random valid queries that have one right answer: whatever has a limit is fully ordered.
import { as, call, cond, expr } from "../shorthand.ts";
import { SCHEMA } from "./tables.ts";
import { randomCondition, randomValue, roundedValue, TYPES } from "./values.ts";

const MAX_TABLES = 6;

/** `probe(reach)` makes conditions of another kind, to mix in. */
export function randomQuery(choose, probe) {
  const state = { choose, probe, tables: 0, selects: 0 };
  return randomSelect(state, [], {
    types: choose.list(1, 3, () => choose.of(TYPES)),
    depth: 0,
    isOutermost: true,
  });
}

function randomSelect(state, outer, { types, depth, isSingleRow, isOutermost }) {
  const { choose, probe } = state;
  if (choose.oneIn(2)) outer = [];
  const reachOf = (columns, aggregate) => ({
    columns: [...columns, ...columns, ...outer],
    aggregate,
    probe,
    depth,
    select: (options) => randomSelect(state, [...columns, ...outer].map(qualified), options),
  });
  const query = {};
  const prefix = `c${++state.selects}_`;
  const results = types.map((type, index) => ({ type, name: prefix + index }));
  const own = addSources(state, query, outer, depth, reachOf);
  if (choose.below(3) > 0) query.condition = randomCondition(choose, reachOf(own));

  if (own.length > 0 && choose.oneIn(3)) {
    addGroups(choose, query, own, results, reachOf, isOutermost);
  } else {query.columns = results.map(({ type, name }) =>
      as(name, randomValue(choose, reachOf(own), type))
    );}
  if (isOutermost && !query.groupBy && choose.oneIn(4)) {
    query.columns.push(as("q", roundedValue(choose, reachOf(own))));
  }

  query.distinct = choose.oneIn(isOutermost ? 3 : 8);
  if (isSingleRow || choose.oneIn(3)) {
    query.orderBy = query.columns.map(({ name }) => ({
      name,
      desc: choose.oneIn(2),
      nulls: choose.of(["first", "last"]),
    }));
    query.limit = isSingleRow ? 1 : choose.of([2, 1, 3, 0, undefined]);
    query.offset = choose.of([undefined, undefined, 1, 0]);
  }
  return query;
}

function addSources(state, query, outer, depth, reachOf) {
  const { choose } = state;
  if (state.tables >= MAX_TABLES) return [];
  const addTable = (target) => {
    target.tableAs = `t${++state.tables}`;
    target.table = choose.of(["A", "B", "A", "B", "A", "B", "Empty"]);
    return columnsOf(target.tableAs, Object.entries(SCHEMA[target.table]));
  };

  let own;
  if (depth < 2 && choose.oneIn(6)) {
    query.tableAs = `t${++state.tables}`;
    query.table = randomSelect(state, choose.oneIn(4) ? outer : [], {
      types: TYPES,
      depth: depth + 2,
    });
    own = columnsOf(query.tableAs, TYPES.map((type, i) => [query.table.columns[i].name, type]));
  } else {
    own = addTable(query);
  }
  query.join = choose.list(0, depth === 0 ? 2 : choose.below(2), () => {
    const join = { required: choose.oneIn(2) };
    const [earlier, joined] = [own, addTable(join)];
    own = [...earlier, ...joined];
    const right = choose.of(joined);
    const left = choose.of(earlier.filter(({ type }) => type === right.type));
    join.condition = choose.oneIn(3)
      ? randomCondition(choose, reachOf(own))
      : cond(left.value, "=", right.value);
    return join;
  });

  const canBeBare = typeof query.table === "string" && query.join.length === 0 && choose.oneIn(2);
  return canBeBare ? own.map((column) => ({ ...column, value: { col: column.name } })) : own;
}

function addGroups(choose, query, own, results, reachOf, isOutermost) {
  const ofOwnRows = (type) => {
    const { value } = choose.of(own.filter((column) => column.type === type));
    return choose.oneIn(3)
      ? call("coalesce", value, randomValue(choose, { ...reachOf(own), depth: 3 }, type))
      : value;
  };
  const aggregate = (type) =>
    choose.call(
      () => call(choose.of(["min", "max"]), ofOwnRows(type)),
      type !== "text" && (() => call("sum", ofOwnRows(type))),
      type === "integer" && (() => call("count", ofOwnRows(choose.of(TYPES)))),
      type === "integer" && (() => ({ func: "count" })),
    );
  const keys = choose.list(0, 2, () => choose.of(own));
  const reach = reachOf(keys, aggregate);
  // MariaDB supports few groups that read an enclosing query, so these are kept rare.
  if (!choose.oneIn(4)) reach.columns = keys;
  query.groupBy = keys.map(({ value }) => value.col);
  query.columns = results.map(({ type, name }, index) => {
    if (keys.length === 0 && index === 0) return as(name, aggregate(type));
    if (!choose.oneIn(4)) return as(name, randomValue(choose, reach, type));
    query.groupBy.push(name);
    return as(
      name,
      type === "text" ? call("lower", ofOwnRows(type)) : expr(ofOwnRows(type), "*", 2),
    );
  });
  if (isOutermost && choose.oneIn(3)) {
    query.columns.push(as("mean", call("avg", ofOwnRows(choose.of(["integer", "real"])))));
  }
  if (choose.oneIn(2)) {
    const named = results.map(({ type, name }) => ({ type, value: { col: name } }));
    query.having = randomCondition(choose, { ...reach, columns: [...reach.columns, ...named] });
  }
}

function columnsOf(table, columns) {
  return columns.map(([name, type]) => qualified({ name, table, type }));
}

function qualified(column) {
  return { ...column, value: { col: { name: column.name, table: column.table } } };
}
