/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { useWProp } from "@keelson/kit/watch/preact";
import { chooseEvent, chooseTable } from "../model/actions.ts";
import { hasEvents } from "../model/schema.ts";
import type { State } from "../model/state.ts";
import { byName, Select } from "./select.tsx";

/** Chooses the table and, for the generated customers, the event that they did. */
export function TablePicker({ state: { schema, view } }: { state: State }) {
  const table = useWProp(view, "table");
  const event = useWProp(view, "event");
  return (
    <div class={style.root()}>
      <label>
        Table
        <Select
          value={table}
          options={byName(schema.tables)}
          onChange={(name) => chooseTable(view, name)}
        />
      </label>
      {hasEvents(schema, table) && (
        <label>
          Customers who did this event
          <Select
            value={event}
            options={[...schema.eventTypes, { value: "", label: "(all customers)" }]}
            onChange={(type) => chooseEvent(view, type)}
          />
        </label>
      )}
    </div>
  );
}

const style = atDotCss({
  name: "TablePicker",
  css: `
    @.root { display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); gap: 12px; }
    @.root label { display: grid; gap: 4px; color: var(--text-muted); font-weight: 550; }
    @.root select { width: 100%; color: var(--text); font-weight: 400; }
  `,
});
