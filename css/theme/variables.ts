/** A variable's value. A number gets no unit; `false`, `null` and `undefined` set nothing. */
export type VariableValue = string | number | false | null | undefined;

/** CSS variables by name, with or without the leading `--`. */
export type Variables = Readonly<Record<string, VariableValue>>;

/** The custom property that a key stands for. */
export function variableName(key: string): string {
  return key.startsWith("--") ? key : `--${key}`;
}

/** A value as text, which is empty if it sets nothing. It is not yet known to be safe. */
export function variableText(value: unknown): string {
  if (value == null || typeof value === "boolean" || Number.isNaN(value)) return "";
  // React trims too, which could leave a backslash last. The guard must see what will be written.
  return String(value).trim();
}
