/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import type { State } from "../model/state.ts";
import type { UndoHistory } from "../model/undo_history.ts";
import { baseStyle } from "./base_style.ts";
import { FilterList } from "./filter_list.tsx";
import { LinkNotice } from "./link_notice.tsx";
import { Pager } from "./pager.tsx";
import { QueryPanel } from "./query_panel.tsx";
import { RowTable } from "./row_table.tsx";
import { TablePicker } from "./table_picker.tsx";
import { UndoButtons } from "./undo_buttons.tsx";

export interface ExplorerProps {
  state: State;
  history: UndoHistory;
  onRetry(): void;
}

/** Lays the page out. Each part watches the state that it shows. */
export function Explorer({ state, history, onRetry }: ExplorerProps) {
  return (
    <main class={style.root()}>
      <div class={style.stack()}>
        <LinkNotice state={state} />
        <section aria-label="Choose rows" class={style.controls(null, baseStyle.card())}>
          <TablePicker state={state} />
          <FilterList state={state}>
            <UndoButtons history={history} />
          </FilterList>
        </section>
        <section aria-label="Results" class={style.results(null, baseStyle.card())}>
          <Pager state={state} />
          <RowTable state={state} onRetry={onRetry} />
        </section>
      </div>
      <QueryPanel state={state} />
    </main>
  );
}

const style = atDotCss({
  name: "Explorer",
  css: `
    @.root, @.stack, @.controls { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
    @.root { align-items: start; }
    @.controls { gap: 12px; padding: 16px; }
    @.results { overflow: hidden; }
    @desktopSmUp {
      @.root { grid-template-columns: minmax(0, 1fr) clamp(340px, 32%, 500px); }
    }
    @mobileDown {
      @.controls { padding: 12px; }
    }
  `,
});
