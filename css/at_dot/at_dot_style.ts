import type { AtDotBreakpoints } from "./breakpoints.ts";
import type { ClassNameValue } from "./class_names.ts";
import type { InferSelectors, InferVariables } from "./_infer.ts";
import type { StyleSheetOrder } from "./order.ts";
import type { AtDotVariables } from "./variables.ts";

/** The options that several styles can share. */
export interface AtDotDefaults {
  /** Goes before the name: `ns--Example`. */
  namespace?: string;
  /** A higher order comes later in the cascade. Default: 6000. */
  order?: StyleSheetOrder;
  /** Leaves insertion to `getAtDotCtrl(style).insertStyleSheet()`. Default: false. */
  disableAutoInsert?: boolean;
  /** Other upper edges for `@tabletDown` and its like. */
  breakpoints?: AtDotBreakpoints;
}

/** What defines a style. */
export interface AtDotOptions<Css extends string = string> extends AtDotDefaults {
  /** The root class, and the prefix of the other classes and the variables. */
  name: string;
  /** Goes after the name: `Example--id`. */
  id?: string;
  /** CSS with `@.selectors`, `@@variables`, `@@@prefixedNames` and breakpoints. */
  css: Css;
}

/** Gives a selector's class, then its truthy flags, then other classes. Also works as a string. */
export type AtDotSelector<Flag = string> = (
  flags?:
    | ([Flag] extends [never] ? Record<string, never> : { [F in Flag & string]?: unknown })
    | null,
  classNames?: ClassNameValue,
) => string;

/** What every style has, whatever its text. */
export interface AtDotMethods {
  /** The converted CSS. */
  getParsed(): string;
  /** The root class. */
  toString(): string;
}

/** A function for each selector, given the flags of each. */
export type AtDotSelectors<Flags> = { readonly [Name in keyof Flags]: AtDotSelector<Flags[Name]> };

/** The style that a text defines. If the text is only known as `string`, any name compiles. */
export type AtDotStyle<Css extends string = string> =
  & AtDotMethods
  & (string extends Css
    ? AtDotVariables<string> & AtDotSelectors<{ root: string } & Record<string, string>>
    : AtDotVariables<InferVariables<Css>> & AtDotSelectors<InferSelectors<Css>>);
