/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import type { State } from "../model/state.ts";
import type { UndoHistory } from "../model/undo_history.ts";
import { FilterList } from "./filter_list.tsx";
import { LinkNotice } from "./link_notice.tsx";
import { Pager } from "./pager.tsx";
import { QueryPanel } from "./query_panel.tsx";
import { RowTable } from "./row_table.tsx";
import { TablePicker } from "./table_picker.tsx";
import { theme } from "./theme.ts";
import { UndoButtons } from "./undo_buttons.tsx";

const ENGINE_NAMES = { sqlite: "SQLite", postgres: "PostgreSQL", mysql: "MySQL" };

interface ExplorerProps {
  state: State;
  history: UndoHistory;
  onRetry(): void;
}

/** Lays the page out. Each part watches the state that it shows, so this renders once. */
export function Explorer({ state, history, onRetry }: ExplorerProps) {
  const { label, dialect } = state.schema;
  return (
    <div class={style.root()}>
      <header class={style.header()}>
        <h1>Database explorer</h1>
        <p class={style.source()}>{label}</p>
        <p class={style.badge()}>{ENGINE_NAMES[dialect]} · read-only</p>
      </header>
      <main class={style.main()}>
        <div class={style.stack()}>
          <LinkNotice state={state} />
          <section aria-label="Choose rows" class={style.controls(null, theme.card())}>
            <TablePicker state={state} />
            <FilterList state={state}>
              <UndoButtons history={history} />
            </FilterList>
          </section>
          <section aria-label="Results" class={style.results(null, theme.card())}>
            <Pager state={state} />
            <RowTable state={state} onRetry={onRetry} />
          </section>
        </div>
        <QueryPanel state={state} />
      </main>
    </div>
  );
}

const style = atDotCss({
  name: "Explorer",
  css: `
    @.root { max-width: 1720px; margin: 0 auto; padding: 20px 24px; }
    @.header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 14px; }
    @.header h1 { font-size: 20px; font-weight: 650; letter-spacing: -0.02em; }
    @.source { margin-right: auto; color: var(--text-muted); overflow-wrap: anywhere; }
    @.badge {
      padding: 3px 10px;
      border-radius: 99px;
      background: var(--accent-soft);
      color: var(--accent);
      font-size: 12px;
      font-weight: 600;
    }
    @.main, @.stack, @.controls { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
    @.main { align-items: start; margin-top: 16px; }
    @.controls { gap: 12px; padding: 16px; }
    @.results { overflow: hidden; }
    @desktopSmUp {
      @.main { grid-template-columns: minmax(0, 1fr) clamp(340px, 32%, 500px); }
    }
    @mobileDown {
      @.root { padding: 14px 10px; }
      @.header h1 { width: 100%; }
      @.controls { padding: 12px; }
    }
  `,
});
