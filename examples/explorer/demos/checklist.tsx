/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { useState } from "preact/hooks";

const style = atDotCss({
  name: "Checklist",
  css: `
    @.root { padding: 18px; border-radius: 12px; background: var(--accent-soft); }
    @.track { margin-bottom: 12px; border-radius: 4px; background: var(--surface); }
    @.fill {
      width: @@progress;
      height: 8px;
      border-radius: inherit;
      background: var(--accent);
      transition: width 0.25s;
    }
    @.task { cursor: pointer; }
    @.task.done { color: var(--text-muted); text-decoration: line-through; }
  `,
});

const TASKS = ["Lay the keel", "Raise the frames", "Plank the hull", "Launch"];

export function Checklist() {
  const [done, setDone] = useState([true, false, false, false]);
  const progress = `${100 * done.filter(Boolean).length / TASKS.length}%`;
  return (
    <div class={style.root()} style={style.vars({ progress })}>
      <div class={style.track()}>
        <div class={style.fill()} />
      </div>
      {TASKS.map((task, index) => (
        <label key={task} class={style.task({ done: done[index] })}>
          <input
            type="checkbox"
            checked={done[index]}
            onChange={() => setDone(done.with(index, !done[index]))}
          />
          {task}
        </label>
      ))}
    </div>
  );
}
