/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";

/** The groups are: a JSON key, quoted text, a literal or placeholder, a word. */
const TOKEN = /("(?:\\.|[^"\\])*"(?=:))|("(?:\\.|[^"\\])*")|(\$?\d+|\?|true|false|null)|([a-z]+)/g;

/** JSON or SQL in colour. It can take the focus, so that the keyboard can scroll it. */
export function Code({ label, text, wrap }: { label: string; text: string; wrap?: boolean }) {
  const parts = [];
  let copied = 0;
  for (const { 0: token, 1: key, 2: quoted, 3: literal, 4: word, index } of text.matchAll(TOKEN)) {
    parts.push(
      text.slice(copied, index),
      <span key={index} class={style.token({ key, quoted, literal, word })}>{token}</span>,
    );
    copied = index + token.length;
  }
  return (
    <div class={style.root({ wrap })}>
      <h2>{label}</h2>
      <pre role="region" aria-label={label} tabIndex={0}>{parts}{text.slice(copied)}</pre>
    </div>
  );
}

const style = atDotCss({
  name: "Code",
  css: `
    @.root + @.root { border-top: 1px solid var(--code-line); }
    @.root h2 { padding: 12px 16px 0; color: var(--code-muted); font-size: 13px; font-weight: 600; }
    @.root pre {
      max-height: 50vh;
      padding: 8px 16px 14px;
      overflow: auto;
      outline-color: var(--code-keyword);
      outline-offset: -3px;
      font: 12px/1.6 var(--mono);
      scrollbar-color: var(--code-muted) transparent;
    }
    @.root.wrap pre { overflow-wrap: anywhere; white-space: pre-wrap; }
    @.token.key, @.token.word { color: var(--code-keyword); }
    @.token.quoted { color: var(--code-string); }
    @.token.literal { color: var(--code-literal); }
  `,
});
