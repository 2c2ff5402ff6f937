/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { compileQuery, type Query, QueryError } from "@keelson/kit/query";
import { useWDeep } from "@keelson/kit/watch/preact";
import { composeQuery } from "../model/compose_query.ts";
import type { Schema } from "../model/schema.ts";
import type { State } from "../model/state.ts";
import { Code } from "./code.tsx";
import { formatJson, formatSql } from "./format_code.ts";

/** The Query Object that the page sends, and the SQL that it compiles to. */
export function QueryPanel({ state: { schema, view } }: { state: State }) {
  const query = composeQuery(useWDeep(view), schema);
  const { sql, params } = compile(query, schema);
  return (
    <aside aria-label="The query" class={style.root()}>
      <Code label="Query Object" text={formatJson(query)} />
      <Code label="SQL" text={formatSql(sql)} wrap />
      {params.length > 0 && <Code label="Bound values" text={formatJson(params)} />}
    </aside>
  );
}

function compile(query: Query, { dialect }: Schema): { sql: string; params: unknown[] } {
  try {
    return compileQuery(query, { dialect });
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return { sql: `-- ${error.message}`, params: [] };
  }
}

const style = atDotCss({
  name: "QueryPanel",
  css: `
    @.root {
      border: 1px solid var(--code-line);
      border-radius: 12px;
      background: var(--code-surface);
      color: var(--code-text);
    }
  `,
});
