import type { Props } from "../components/_framework.ts";

/** `__v` is a component's element: the name that Preact keeps stable for its add-ons. */
interface Instance {
  __v?: { ref?: unknown };
}

/** Stands in for `forwardRef`, since importing `preact/compat` patches Preact globally. */
export function forwardRef(render: (props: Props, ref: unknown) => unknown): unknown {
  return function Forwarded(this: Instance | undefined, props: Props): unknown {
    // Preact 11 passes a ref as a prop. Preact 10 leaves it on the element, and would point it at
    // this instance once it has rendered.
    const element = this?.__v;
    if (element?.ref) {
      props.ref = element.ref;
      element.ref = null;
    }
    const { ref = null, ...rest } = props;
    return render(rest, ref);
  };
}
