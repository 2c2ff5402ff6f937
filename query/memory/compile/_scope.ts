import type { Row } from "../../query_object.ts";
import type { Operation, Select, Source } from "../../tree/_tree.ts";

/** Something that is computed from the rows that the enclosing loops stand on. */
export type Evaluate<T = unknown> = () => T;

/** Goes on with the rows that the cursors stand on. Gives false once no more rows are wanted. */
export type Visit = () => boolean;

/** The row that a loop over a source stands on. Null is a left join's missing partner. */
export interface Cursor {
  row: Row | null;
  /** No row has a prototype of its own, which spares asking whether each property is inherited. */
  readonly isPlain: boolean;
}

/** What all selects of one query share. */
export interface Run {
  rowsOf(source: Source): readonly Row[];
  isPlain(source: Source): boolean;
  /** Called in every loop. Throws when the time is up. */
  tick(): void;
  /** The most rows of so many columns that one select may hold. */
  capacity(columns: number): number;
  /** Passed in, since selects and expressions hold each other. Rows are arrays of values. */
  compileSelect(select: Select, outer: Scope): Evaluate<unknown[][]>;
}

/** What the expressions of one select can refer to. */
export interface Scope {
  readonly run: Run;
  /** By alias, those of the enclosing selects included. */
  readonly cursors: ReadonlyMap<string, Cursor>;
  readonly results: Evaluate[];
  /** Has the select compute an aggregate, and gives its value for the current group. */
  aggregate?(node: Operation): Evaluate;
}
