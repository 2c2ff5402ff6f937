/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { useWProp } from "@keelson/kit/watch/preact";
import type { State } from "../model/state.ts";

/** Lists the parts of the URL that were left out. It goes with the user's next change. */
export function LinkNotice({ state }: { state: State }) {
  const problems = useWProp(state, "linkProblems");
  if (problems.length === 0) return null;
  return (
    <div role="alert" class={style.root()}>
      <strong>Part of this link was ignored</strong>
      <ul>{problems.map((problem, index) => <li key={index}>{problem}</li>)}</ul>
    </div>
  );
}

const style = atDotCss({
  name: "LinkNotice",
  css: `
    @.root {
      padding: 12px 16px;
      border: 1px solid var(--warning-line);
      border-radius: 12px;
      background: var(--warning-surface);
      overflow-wrap: anywhere;
    }
    @.root ul { margin: 4px 0 0; padding-left: 18px; }
  `,
});
