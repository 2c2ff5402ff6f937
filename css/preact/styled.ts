import type { JSX } from "preact";
import { bindStyled } from "../components/styled/_bind_styled.ts";
import type { Styled } from "../components/styled/styled_types.ts";
import { framework } from "./_framework.ts";

/** @internal So that the documentation does not need Preact's types exported. */
type PreactStyled = Styled<JSX.IntrinsicElements, JSX.Element>;

/** Makes components from class names, with `$` props that set CSS variables. */
export const styled: PreactStyled = /* @__PURE__ */ bindStyled(framework);
