import type { Row } from "../query_object.ts";

/** Names a select's values. Without names, its one value is the whole row. */
export function toRow(
  names: readonly string[] | undefined,
  values: readonly unknown[],
  convert = (value: unknown) => value,
): Row {
  if (!names) return values[0] as Row;
  // Assigning to this one name would set the prototype.
  const row: Row = names.includes("__proto__") ? { ["__proto__"]: null } : {};
  for (let index = 0; index < names.length; index++) row[names[index]] = convert(values[index]);
  return row;
}
