import { checkTextGrowth } from "../tree/_check_text_growth.ts";
import type { Select } from "../tree/_tree.ts";
import { isSingleRow } from "../tree/_walk.ts";
import { resultTooLarge } from "./_failures.ts";

/** Text of ordinary length is counted only as it arrives, since the rows may be few. */
const LONG_TEXT = 10_000;

/** Refuses long text that the query itself would put in every row, before a driver holds it all. */
export function checkResultSize(select: Select, maxBytes: number): void {
  let rowLength = 0;
  for (const length of checkTextGrowth(select).values()) rowLength += length;
  const rows = isSingleRow(select) ? 1 : select.limit!;
  if (rowLength > LONG_TEXT && rowLength * rows > maxBytes) throw resultTooLarge(maxBytes);
}
