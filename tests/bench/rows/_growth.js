/**
 * A row that times each operation at its size and at ten times that. `operations` maps a label to
 * `[size, prepare]`; `prepare(size)` gives the operation, which returns how many items it handled.
 */
export function growthRow(title, operations) {
  const inputs = Object.entries(operations).map(([label, [size, prepare]]) => [
    `${label}, from ${size.toLocaleString("en")}`,
    async () => ({
      contenders: {
        kit: await prepare(size),
        tenfold: await prepare(size * 10),
      },
      rounds: 7,
      check(handled, name) {
        const expected = name === "kit" ? size : size * 10;
        if (handled !== expected) {
          throw new Error(`${label}: handled ${handled} of ${expected}`);
        }
      },
    }),
  ]);
  return { title: `Growth of ${title}`, inputs: Object.fromEntries(inputs) };
}
