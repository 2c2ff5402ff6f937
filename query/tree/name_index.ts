/** Making a map costs more than searching a list as short as this. */
const SHORT = 16;

/** Gives a function that finds a name's first position, or -1, without reading a long list each time. */
export function nameIndex(names: readonly string[]): (name: string) => number {
  if (names.length <= SHORT) return (name) => names.indexOf(name);
  const positions = new Map(names.map((name, index): [string, number] => [name, index]).reverse());
  return (name) => positions.get(name) ?? -1;
}
