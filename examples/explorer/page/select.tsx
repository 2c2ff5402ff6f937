/** @jsxImportSource preact */

interface SelectProps<Value> {
  /** The accessible name. Leave it out inside a `<label>`. */
  label?: string;
  value: Value;
  options: { value: Value; label: string }[];
  onChange(value: Value): void;
}

/** A drop-down whose values keep their type. */
export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const { label, value, options, onChange } = props;
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex].value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value}>{option.label}</option>
      ))}
    </select>
  );
}

/** Options for tables or columns. */
export function byName(items: readonly { name: string }[]): { value: string; label: string }[] {
  return items.map(({ name }) => ({ value: name, label: name }));
}
