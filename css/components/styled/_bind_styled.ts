import type { Framework } from "../_framework.ts";
import { define, type Definition, type ToVariables } from "./_definition.ts";
import { elementProps } from "./_element_props.ts";
import type { Styled, StyledClasses } from "./styled_types.ts";

/** Makes `styled` for a framework. Its components use no hooks and write to no style sheet. */
export function bindStyled<Tags extends { section: unknown }, Output>(
  { createElement, forwardRef }: Framework,
): Styled<Tags, Output> {
  const definitions = new WeakMap<object, Definition>();

  function createComponent(definition: Definition): object {
    const component = forwardRef((props, ref) =>
      createElement(definition.tag, elementProps(definition, props, ref))
    ) as object;
    definitions.set(component, definition);
    return Object.assign(component, { displayName: `styled.${definition.tag}` });
  }

  function withTags(target: object, base?: Definition): object {
    return new Proxy(target, {
      get(_, tag) {
        // With a `then`, it would be taken for a promise.
        if (typeof tag === "symbol" || tag === "then" || tag in target) {
          return Reflect.get(target, tag);
        }
        return (classes: StyledClasses, toVariables?: ToVariables) =>
          createComponent(define(base, tag, classes, toVariables));
      },
    });
  }

  function extend(component: { name?: string }): object {
    const base = definitions.get(component);
    if (base) return withTags({}, base);
    throw new TypeError(
      `Cannot extend "${component?.name ?? component}": give a component that styled made`,
    );
  }

  return withTags(extend) as Styled<Tags, Output>;
}
