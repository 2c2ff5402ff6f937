/**
 * CSS components for Preact: `CSSProvider`, `styled`, themes, inline styles and server rendering.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { h } from "preact";
 * import { renderToString } from "preact-render-to-string";
 * import { styled } from "@keelson/kit/css/preact";
 *
 * const Bar = styled.div<{ width: string }>("bar", ({ width }) => ({ width }));
 * assert.match(renderToString(h(Bar, { $width: "40%" })), /style="--width:40%/);
 * ```
 *
 * @module
 */
export {
  type BoundComponent,
  type BoundComponents,
  type BoundProps,
  componentBindCss,
} from "./component_bind_css.ts";
export {
  CSSProvider,
  type CSSProviderOwnProps,
  type CSSProviderProps,
  StoreProvider,
  type StoreProviderProps,
  StyleSheets,
  type StyleSheetsProps,
  useStore,
} from "./providers.ts";
export {
  type Styled,
  styled,
  type StyledClasses,
  type StyledComponent,
  type StyledFactory,
  type StyledTags,
  type Variables,
  type VariableValue,
} from "./styled.ts";
export {
  getThemeProvider,
  type ThemeComponents,
  type ThemeId,
  type ThemeSheet,
  type ThemeState,
} from "./get_theme_provider.ts";
