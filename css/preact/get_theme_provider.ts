import type { ComponentChildren, Context } from "preact";
import { createThemeProvider } from "../components/theme/_create_theme_provider.ts";
import type {
  ThemeComponents,
  ThemeId,
  ThemeState,
} from "../components/theme/theme_provider_types.ts";
import type { ThemeSheet } from "../theme/theme.ts";
import { framework } from "./_framework.ts";

/** @internal So that the documentation does not need Preact's types exported. */
type PreactThemeComponents<T extends ThemeSheet> = ThemeComponents<
  T,
  ComponentChildren,
  Context<ThemeState<T>>
>;

/** Makes the components and the hook that show a theme from `createCss`, and switch it by id. */
export function getThemeProvider<T extends ThemeSheet>(
  theme: T,
  defaultId: ThemeId<T>,
): PreactThemeComponents<T> {
  return createThemeProvider(framework, theme, defaultId);
}
