import type { Row } from "../../query_object.ts";
import type { CompiledQuery } from "../../sql/dialects.ts";
import type { ExecutionBounds } from "../query_database.ts";
import { acquire, wholeMs, withDeadline } from "./deadline.ts";
import { POSTGRES_PARSERS } from "./postgres_types.ts";
import { RowCollector } from "./row_collector.ts";

export interface PgPool {
  connect(): Promise<PgClient & { release(destroy?: boolean): void }>;
}

export interface PgClient {
  query(query: PgQuery): unknown;
  getTypeParser(type: number): (text: string) => unknown;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

interface PgQuery {
  requiresPreparation(): boolean;
  prepare(connection: PgConnection): void;
  on(
    event: "row",
    listener: (values: unknown[], result: { fields: { name: string }[] }) => void,
  ): void;
  on(event: "error" | "end", listener: (outcome: unknown) => void): void;
}

interface PgConnection {
  parse(message: { text: string }): void;
  bind(message: { values: string[] }): void;
  execute(message: object): void;
}

/** Lasts until the end of the transaction, and gives no row. */
const SET_TIMEOUT = "select where set_config('statement_timeout', $1, true) is null";

export async function runOnPgPool(
  pool: PgPool,
  statement: CompiledQuery,
  bounds: ExecutionBounds,
): Promise<Row[]> {
  const client = await acquire(pool.connect(), bounds.timeoutMs);
  let isBroken = false;
  const markBroken = () => isBroken = true;
  // Without a listener, a connection lost while it is out of the pool would end the process.
  client.on("error", markBroken);
  try {
    return await runOnPgClient(client, statement, bounds, markBroken);
  } catch (error) {
    // The server is closing the connection, which the pool would learn only after lending it again.
    if (/^(08|57P)/.test(String((error as { code?: string }).code))) markBroken();
    throw error;
  } finally {
    client.release(isBroken);
    if (!isBroken) client.off("error", markBroken);
  }
}

/**
 * Sends the time limit and the statement as one implicit transaction, in one round trip. So the
 * server stops the statement by itself, and the connection keeps no setting, also behind a pooler.
 */
export function runOnPgClient(
  client: PgClient,
  { sql, params }: CompiledQuery,
  { timeoutMs, maxResultBytes }: ExecutionBounds,
  abandon = () => {},
): Promise<Row[]> {
  const { Query } = client.constructor as unknown as { Query: new (config: object) => PgQuery };
  const getTypeParser = (type: number) => POSTGRES_PARSERS[type] ?? client.getTypeParser(type);
  const query = new Query({
    text: sql,
    values: params,
    rowMode: "array",
    types: { getTypeParser },
  });
  const sendStatement = query.prepare;
  query.requiresPreparation = () => true;
  query.prepare = (connection) => {
    connection.parse({ text: SET_TIMEOUT });
    connection.bind({ values: [String(wholeMs(timeoutMs))] });
    connection.execute({});
    sendStatement.call(query, connection);
  };

  const result = new Promise<Row[]>((resolve, reject) => {
    const collector = new RowCollector(maxResultBytes);
    let names: string[] | undefined;
    let failure: unknown;
    query.on("row", (values, { fields }) => {
      try {
        if (!failure) collector.add(names ??= fields.map(({ name }) => name), values);
      } catch (error) {
        failure = error;
      }
    });
    query.on("error", reject);
    query.on("end", () => failure ? reject(failure) : resolve(collector.rows));
    client.query(query);
  });
  return withDeadline(result, timeoutMs, abandon);
}
