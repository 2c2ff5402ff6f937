import { theme, type ThemeId } from "../theme/theme.ts";

const SYSTEM_THEME = `${theme.toCssString("light")}
@media (prefers-color-scheme: dark) { ${theme.toCssString("dark")} }`;

/** The HTML of both pages. It holds the theme, so the first paint needs no script. */
export function renderPage(chosen: ThemeId | undefined): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Database explorer</title>
<link rel="icon" href="data:,">
<style>
${chosen ? theme.toCssString(chosen) : SYSTEM_THEME}
html { color-scheme: ${theme.scheme}; background: ${theme.page}; color: ${theme.text}; }
</style>
<script type="module" src="/app.js"></script>
<noscript>The database explorer needs JavaScript.</noscript>
<div id="app"></div>
</html>`;
}
