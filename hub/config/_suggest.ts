import { closest, distance } from "fastest-levenshtein";

/** A question that names the nearest known word, or nothing if none is near. */
export function suggest(word: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const folded = known.map((name) => name.toLowerCase());
  const nearest = closest(word.toLowerCase(), folded);
  const isNear = distance(word.toLowerCase(), nearest) <= Math.max(2, word.length / 2);
  return isNear ? `. Did you mean "${known[folded.indexOf(nearest)]}"?` : "";
}
