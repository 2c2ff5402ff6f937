import { atDotCss } from "@keelson/kit/css";

/** Every colour of the page, and the look of plain elements. Its root is `<html>`. */
export const theme = atDotCss({
  name: "Theme",
  order: 1000,
  css: `
    @.root {
      --page: #f3f5f8;
      --surface: #ffffff;
      --surface-raised: #f7f9fb;
      --line: #e0e5ec;
      --line-strong: #8792a3;
      --text: #17202e;
      --text-muted: #586477;
      --accent: #0b6b73;
      --accent-soft: #e4f3f3;
      --danger: #b3261e;
      --warning-surface: #fff6e0;
      --warning-line: #d9a93c;
      --code-surface: #121b29;
      --code-line: #2a374b;
      --code-text: #dbe4f0;
      --code-muted: #9aa9bf;
      --code-string: #86dbd0;
      --code-literal: #f4c37d;
      --code-keyword: #9dbdff;
      --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
      background: var(--page);
      color: var(--text);
      font: 0.875rem/1.45 system-ui, sans-serif;
    }
    * { box-sizing: border-box; }
    body, h1, h2, p, pre { margin: 0; }
    :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
    button, input, select {
      min-width: 0;
      height: 36px;
      padding: 0 10px;
      border: 1px solid var(--line-strong);
      border-radius: 7px;
      background: var(--surface);
      color: inherit;
      font: inherit;
    }
    button { padding: 0 14px; font-weight: 550; white-space: nowrap; cursor: pointer; }
    button:hover { background: var(--accent-soft); color: var(--accent); }
    button[aria-disabled="true"] {
      background: none;
      color: var(--text-muted);
      opacity: 0.5;
      cursor: default;
    }
    input[aria-invalid="true"] { border-color: var(--danger); outline-color: var(--danger); }
    @.card { border: 1px solid var(--line); border-radius: 12px; background: var(--surface); }
    @mobileDown {
      /* Phones zoom in on a field whose text is smaller. */
      input, select { font-size: 16px; }
      button, input, select { height: 42px; }
    }
  `,
});
