/** Making a map costs more than searching a list as short as this. */
const SHORT = 16;

/** Makes an `indexOf` for `names` that does not read a long list each time. */
export function nameIndex(names: readonly string[]): (name: string) => number {
  if (names.length <= SHORT) return (name) => names.indexOf(name);
  const positions = new Map(names.map((name, index): [string, number] => [name, index]).reverse());
  return (name) => positions.get(name) ?? -1;
}
