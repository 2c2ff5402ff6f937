import { getThemeProvider } from "@keelson/kit/css/preact";
import { theme, type ThemeId } from "./theme.ts";
import { chosenTheme } from "./theme_cookie.ts";

export const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The user's choice, or else the system's. */
export function preferredTheme(): ThemeId {
  return chosenTheme(document.cookie) ?? (systemIsDark.matches ? "dark" : "light");
}

export const { ThemeProvider, RenderThemeStylesheet, useTheme } = getThemeProvider(
  theme,
  preferredTheme(),
);
