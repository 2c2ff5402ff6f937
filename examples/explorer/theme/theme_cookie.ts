import { theme, type ThemeId } from "./theme.ts";

const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

/** The cookie that remembers a choice. Unlike local storage, the server can read it. */
export function themeCookie(id: ThemeId): string {
  return `${pairFor(id)}; path=/; max-age=${YEAR_IN_SECONDS}; samesite=lax`;
}

/** The theme that a `Cookie` header or `document.cookie` names, if any. */
export function chosenTheme(cookies: string): ThemeId | undefined {
  const pairs = cookies.split(/;\s*/);
  return theme.themeIds.find((id) => pairs.includes(pairFor(id)));
}

function pairFor(id: ThemeId): string {
  return `explorer-theme=${id}`;
}
