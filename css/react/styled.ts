// @ts-types="@types/react"
import type { JSX } from "react";
import { bindStyled } from "../components/styled/_bind_styled.ts";
import type { Styled } from "../components/styled/styled_types.ts";
import { framework } from "./_framework.ts";

/** Makes components from class names, with `$` props that set CSS variables. */
export const styled: Styled<JSX.IntrinsicElements, JSX.Element> = /* @__PURE__ */ bindStyled(
  framework,
);
