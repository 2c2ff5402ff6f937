/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { columnKind } from "../model/column_kind.ts";
import type { Column } from "../model/schema.ts";

/** One value, always as text. NULL looks unlike any text, "NULL" included. */
export function Cell({ value, column }: { value: unknown; column: Column }) {
  if (value === null) return <span class={style.missing()}>NULL</span>;
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  const isBinary = columnKind(column) === "binary";
  return (
    <div class={style.root({ binary: isBinary })} title={isBinary ? "Base64" : undefined}>
      {text}
    </div>
  );
}

const style = atDotCss({
  name: "Cell",
  css: `
    @.root {
      display: inline-block;
      width: max-content;
      max-width: 44ch;
      max-height: 9em;
      overflow-y: auto;
      overflow-wrap: anywhere;
      vertical-align: top;
      white-space: pre-wrap;
    }
    @.root.binary { color: var(--text-muted); font-family: var(--mono); }
    @.missing {
      padding: 1px 6px;
      border: 1px dashed var(--line-strong);
      border-radius: 5px;
      color: var(--text-muted);
      font: italic 11px var(--mono);
    }
  `,
});
