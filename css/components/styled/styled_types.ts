import type { Variables } from "../../theme/variables.ts";

/** Class names, a result of `css`, or a list of these. Falsy items are skipped. */
export type StyledClasses =
  | string
  | { readonly className: string }
  | false
  | null
  | undefined
  | readonly StyledClasses[];

/** A component that takes its element's `Attributes`, and each of `Own` with a `$` before it. */
export interface StyledComponent<Attributes, Own, Output> {
  /** For JSX and `createElement`. */
  (props: Attributes & { [Key in keyof Own as `$${Key & string}`]: Own[Key] }): Output;
  /** The name in developer tools. */
  displayName?: string;
}

/**
 * Makes a component with these classes. On each render, `toVariables` gets the props, without
 * their `$`, and each key that it returns becomes the CSS variable `--key` on the element.
 */
export type StyledFactory<Attributes, Inherited, Output> = <Own extends object = object>(
  classes?: StyledClasses,
  toVariables?: (props: Own & Inherited) => Variables | null | undefined,
) => StyledComponent<Attributes, Own & Inherited, Output>;

/** A factory for each tag. One that the framework does not know has any HTML element's props. */
export type StyledTags<Tags extends { section: unknown }, Inherited, Output> =
  & { readonly [Tag in keyof Tags]: StyledFactory<Tags[Tag], Inherited, Output> }
  & { readonly [tag: string]: StyledFactory<Tags["section"], Inherited, Output> };

/** `styled.tag` starts a component. `styled(Base).tag` extends one, and `.$` keeps its tag. */
export type Styled<Tags extends { section: unknown }, Output> =
  & StyledTags<Tags, unknown, Output>
  & (<Attributes, Inherited>(base: StyledComponent<Attributes, Inherited, Output>) =>
    & StyledTags<Tags, Inherited, Output>
    & { readonly $: StyledFactory<Attributes, Inherited, Output> });
