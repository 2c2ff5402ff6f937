// Reads the names in at-dot text from its type, as `convert` reads them from its value.
//
// TypeScript ends a recursive type after 1,000 rounds. So the types that walk the whole text take
// several steps a round, and the rest work on one short piece at a time.

/** What ends a compound selector. */
type CompoundEnd = " " | "\t" | "\n" | "\r" | "," | ">" | "+" | "~" | "{" | "}" | ";";

/** Each character of a text. */
type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;

/** What ends a name. */
type NameEnd = CompoundEnd | Characters<"!\"#$%&'()*./:<=?@[\\]^`|">;

/** The name that a text starts with. */
type LeadingName<Text, Name extends string = ""> = Text extends `${infer First}${infer Rest}`
  ? First extends NameEnd ? Exclude<Name, ""> : LeadingName<Rest, `${Name}${First}`>
  : Exclude<Name, "">;

/** The text before a mark, or all of it. */
type Before<Text, Mark extends string> = Text extends `${infer Head}${Mark}${string}` ? Head
  : Text;

/** The text after a mark, or none of it. */
type After<Text, Mark extends string> = Text extends `${string}${Mark}${infer Tail}` ? Tail
  : "";

/** The text that follows each occurrence of a mark, up to the next. */
type Pieces<Text, Mark extends string, Found = never> = Text extends
  `${string}${Mark}${infer A}${Mark}${infer B}${Mark}${infer C}${Mark}${infer D}${Mark}${infer Rest}`
  ? Pieces<`${Mark}${Rest}`, Mark, Found | A | B | C | D>
  : Text extends `${string}${Mark}${infer Rest}` ? Pieces<Rest, Mark, Found | Before<Rest, Mark>>
  : Found;

/** The text after the closing quote of a string. */
type AfterString<Text, Quote extends string> = Before<Text, Quote> extends `${string}\\`
  ? Before<Text, Quote> extends `${string}\\\\` ? After<Text, Quote>
  : AfterString<After<Text, Quote>, Quote>
  : After<Text, Quote>;

/** The text after the comment, string, URL or escape that it starts with. */
type AfterLiteral<Text> = Text extends `/*${infer Rest}` ? After<Rest, "*/">
  : Text extends `"${infer Rest}` ? AfterString<Rest, '"'>
  : Text extends `'${infer Rest}` ? AfterString<Rest, "'">
  : Text extends `url(${infer Rest}`
    ? Rest extends `${'"' | "'" | " " | "\n"}${string}` ? Rest : After<Rest, ")">
  : Text extends `\\${infer _Escaped}${infer Rest}` ? Rest
  : "";

/** Moves the text up to the next literal from unread to read, and drops that literal. */
type SkipLiteral<State> = State extends [infer Read extends string, infer Unread]
  ? Before<Before<Before<Before<Before<Unread, "/*">, '"'>, "'">, "url(">, "\\"> extends
    infer Plain extends string
    ? Unread extends `${Plain}${infer Rest}` ? [`${Read}${Plain} `, AfterLiteral<Rest>]
    : [`${Read}${Plain}`, ""]
  : never
  : never;

/** The text without its comments, strings and URLs. */
type Syntax<State> = State extends [infer Read, ""] ? Read
  : Syntax<SkipLiteral<SkipLiteral<SkipLiteral<SkipLiteral<State>>>>>;

/** The classes in the compound selector that a text starts with, as in `a.on:not(.off)`. */
type CompoundClasses<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? First extends CompoundEnd ? Found
  : First extends "(" | "[" ? CompoundClasses<
      After<Rest, First extends "(" ? ")" : "]">,
      Found | (First extends "(" ? LeadingName<Pieces<Before<Rest, ")">, ".">> : never)
    >
  : CompoundClasses<Rest, First extends "." ? Found | LeadingName<Rest> : Found>
  : Found;

/** The flags of each selector, given the text after each `@.`. A nested `&.on` counts too. */
type FlagsBySelector<Piece> = {
  [P in Piece & string as LeadingName<P>]: CompoundClasses<P | Pieces<P, "&">>;
};

/**
 * The selectors of at-dot text, each with the union of its flags.
 *
 * @internal
 */
export type InferSelectors<Css> = FlagsBySelector<"root" | Pieces<Syntax<["", Css]>, "@.">>;

/**
 * The variables of at-dot text.
 *
 * @internal
 */
export type InferVariables<Css> = LeadingName<Pieces<Syntax<["", Css]>, "@@">>;
