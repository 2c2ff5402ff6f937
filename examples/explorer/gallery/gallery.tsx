/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { baseStyle } from "../page/base_style.ts";
import { Code } from "../page/code.tsx";
import { EXHIBITS } from "./exhibits.ts";

/** Each authoring style at work, beside its source. */
export function Gallery() {
  return (
    <main class={style.root()}>
      <div class={style.intro()}>
        <h2>Ways to write CSS</h2>
        <p>Pick one, or mix them. Each demo is live, and its source is the file that is running.</p>
      </div>
      {EXHIBITS.map(({ title, summary, file, source, Demo }) => (
        <article key={file} aria-label={title} class={style.exhibit(null, baseStyle.card())}>
          <div class={style.about()}>
            <h2>{title}</h2>
            <p>{summary}</p>
          </div>
          <div class={style.stage()}>
            <Demo />
          </div>
          <div class={style.source()}>
            <Code label={`demos/${file}`} text={source} language="tsx" />
          </div>
        </article>
      ))}
    </main>
  );
}

const style = atDotCss({
  name: "Gallery",
  css: `
    @.root { display: grid; gap: 20px; max-width: 1240px; margin: 0 auto; }
    @.intro { padding: 20px 0 4px; }
    @.intro h2 { font-size: 28px; letter-spacing: -0.02em; }
    @.intro p, @.about p { margin-top: 4px; color: var(--text-muted); }
    @.exhibit { display: grid; grid-template-columns: minmax(0, 1fr); overflow: hidden; }
    @.about { padding: 16px 20px; border-bottom: 1px solid var(--line); }
    @.about h2 { font-size: 17px; }
    @.stage {
      display: grid;
      grid-template-columns: minmax(0, 300px);
      place-content: center;
      gap: 16px;
      padding: 28px 16px;
      background: radial-gradient(var(--line) 1px, transparent 1.5px) 0 0 / 16px 16px;
    }
    @.stage label { display: flex; align-items: center; gap: 10px; }
    @.source { --code-height: 300px; background: var(--code-surface); color: var(--code-text); }
    @desktopSmUp {
      @.exhibit { grid-template: auto 1fr / 400px minmax(0, 1fr); }
      @.source { --code-height: 440px; grid-area: 1 / 2 / 3; }
    }
  `,
});
