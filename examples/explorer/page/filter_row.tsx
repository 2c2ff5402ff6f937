/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { useId } from "preact/hooks";
import { editFilter, moveFilter } from "../model/actions.ts";
import { columnKind } from "../model/column_kind.ts";
import { OPERATORS, operatorsFor } from "../model/operators.ts";
import { readFilter } from "../model/read_filter.ts";
import type { Column } from "../model/schema.ts";
import type { Filter, View } from "../model/view.ts";
import { byName, Select } from "./select.tsx";

interface FilterRowProps {
  view: View;
  filter: Filter;
  number: number;
  columns: Column[];
  onRemove(): void;
}

/** One filter: a column, an operator that suits it, and a value if the operator takes one. */
export function FilterRow({ view, filter, number, columns, onRemove }: FilterRowProps) {
  const columnNamed = (name: string) => columns.find((column) => column.name === name)!;
  const column = columnNamed(filter.column);
  const { problem } = readFilter(filter, column);
  const problemId = useId();
  const valueProps = {
    "aria-label": "Value",
    "aria-invalid": problem !== undefined,
    "aria-describedby": problem && problemId,
    value: filter.value,
    onInput: (event: { currentTarget: HTMLInputElement }) =>
      editFilter(view, filter, "value", event.currentTarget.value),
  };
  const valueInput = columnKind(column) === "date"
    ? <input type="date" {...valueProps} />
    : <input placeholder="Value" autocomplete="off" autocapitalize="off" {...valueProps} />;

  return (
    <div role="group" aria-label={`Filter ${number}`} class={style.root()}>
      <span class={style.joiner()} aria-hidden="true">{number === 1 ? "where" : "and"}</span>
      <Select
        label="Column"
        value={filter.column}
        options={byName(columns)}
        onChange={(name) => moveFilter(view, filter, column, columnNamed(name))}
      />
      <Select
        label="Operator"
        value={filter.operator}
        options={operatorsFor(column).map((id) => ({ value: id, label: OPERATORS[id].label }))}
        onChange={(id) => editFilter(view, filter, "operator", id)}
      />
      {OPERATORS[filter.operator].takesValue && valueInput}
      <button
        type="button"
        class={style.remove()}
        aria-label={`Remove filter ${number}`}
        onClick={onRemove}
      >
        ×
      </button>
      {problem && (
        <p id={problemId} role="alert" class={style.problem()}>
          {problem}. Until then this filter is ignored.
        </p>
      )}
    </div>
  );
}

const style = atDotCss({
  name: "FilterRow",
  css: `
    @.root {
      display: grid;
      grid-template-columns: 44px repeat(2, minmax(0, 3fr)) minmax(0, 4fr) 36px;
      align-items: center;
      gap: 4px 8px;
    }
    @.joiner { color: var(--text-muted); }
    @.remove { grid-column: -2; padding: 0; border-color: transparent; font-size: 20px; }
    @.problem { grid-column: 2 / -1; color: var(--danger); }
    @mobileDown {
      @.root {
        grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) 42px;
        gap: 8px;
        padding-top: 10px;
        border-top: 1px solid var(--line);
      }
      @.joiner { display: none; }
      @.root select:first-of-type, @.root input { grid-column: span 2; }
      @.problem { grid-column: 1 / -1; }
      @.remove { grid-row: 1; }
    }
  `,
});
