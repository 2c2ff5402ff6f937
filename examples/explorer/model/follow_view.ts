import { HttpError, HttpNetworkError } from "@keelson/kit/http";
import { type Query, queryClient, type Row } from "@keelson/kit/query";
import { watchObjDeep, wSetProp } from "@keelson/kit/watch";
import { composeCountQuery, composeQuery } from "./compose_query.ts";
import { isTyping } from "./is_typing.ts";
import type { State } from "./state.ts";
import { offsetOf } from "./view.ts";

/** Long enough that a word typed in one go is one request. */
const SETTLE_MS = 120;

/** Keeps `state.result` the answer to `state.view`. Returns a function that asks again. */
export function followView({ schema, view, result }: State): () => void {
  let asked = { table: "", rows: "", count: "" };
  let timer: ReturnType<typeof setTimeout> | undefined;

  function ask(delayMs: number, { force = false } = {}) {
    const query = composeQuery(view, schema);
    const countQuery = composeCountQuery(view, schema);
    const question = {
      table: view.table,
      rows: JSON.stringify(query),
      count: JSON.stringify(countQuery),
    };
    if (question.rows === asked.rows && !force) return;

    if (question.table !== asked.table) wSetProp(result, "rows", []);
    if (question.count !== asked.count) wSetProp(result, "total", null);
    wSetProp(result, "status", "loading");
    asked = question;
    clearTimeout(timer);
    timer = setTimeout(() => load(query, countQuery, () => asked === question), delayMs);
  }

  async function load(query: Query, countQuery: Query, isCurrent: () => boolean) {
    const { rows, error } = await select(query);
    if (!isCurrent()) return;
    wSetProp(result, "rows", rows);
    wSetProp(result, "error", error);
    wSetProp(result, "status", error ? "failed" : "ready");
    if (error) return;

    const isLastPage = rows.length < view.pageSize && (rows.length > 0 || view.page === 1);
    if (isLastPage) wSetProp(result, "total", offsetOf(view) + rows.length);
    if (result.total !== null) return;

    // Counting can be slow or time out, so the rows neither wait for it nor fail with it.
    const [count] = (await select(countQuery)).rows;
    if (count && isCurrent()) wSetProp(result, "total", Number(count.total));
  }

  watchObjDeep(view, (_view, event) => {
    ask(isTyping(event) ? SETTLE_MS : 0);
  });
  ask(0);
  return () => ask(0, { force: true });
}

async function select(query: Query): Promise<{ rows: Row[]; error: string }> {
  try {
    return { rows: await queryClient().selectQueryItemsAsync<Row>(query), error: "" };
  } catch (error) {
    return { rows: [], error: explain(error) };
  }
}

function explain(error: unknown): string {
  if (error instanceof HttpNetworkError) return "The explorer is not answering. Is it running?";
  if (error instanceof HttpError && error.status === 500) {
    return "The database could not run the query. Its reason is in the explorer's terminal.";
  }
  return error instanceof Error ? error.message : String(error);
}
