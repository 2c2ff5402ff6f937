import type { Row } from "../../query_object.ts";
import type { CompiledQuery } from "../../sql/compiled_query.ts";
import type { ExecutionBounds } from "../query_database.ts";
import { acquire, wholeMs, withDeadline } from "./_deadline.ts";
import { POSTGRES_PARSERS } from "./_postgres_types.ts";
import { RowCollector } from "./_row_collector.ts";

export interface PgPool {
  connect(callback: (error: unknown, client: PgPoolClient) => void): void;
}

interface PgPoolClient extends PgClient {
  release(destroy?: boolean): void;
}

/** A client that is out of its pool. Once marked broken, it is not lent again. */
interface Loan {
  client: PgClient;
  markBroken(): void;
  release(): void;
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
  const loan = await acquire(borrow(pool), bounds.timeoutMs);
  try {
    return await runOnPgClient(loan.client, statement, bounds, loan.markBroken);
  } catch (error) {
    // The server is closing the connection, which the pool would learn only after lending it again.
    if (/^(08|57P)/.test(String((error as { code?: string }).code))) loan.markBroken();
    throw error;
  } finally {
    loan.release();
  }
}

/**
 * A connection lost while it is out of the pool ends the process, unless it has a listener. The
 * loss can arrive with the server's greeting, so the pool's promise would be too late to add one.
 */
function borrow(pool: PgPool): Promise<Loan> {
  return new Promise((resolve, reject) => {
    pool.connect((error, client) => {
      if (error) return reject(error);
      let isBroken = false;
      const markBroken = () => isBroken = true;
      client.on("error", markBroken);
      resolve({
        client,
        markBroken,
        release() {
          if (!isBroken) client.off("error", markBroken);
          client.release(isBroken);
        },
      });
    });
  });
}

/**
 * Sends the time limit and the statement as one implicit transaction, in one round trip. So the
 * server stops the statement by itself, and the connection keeps no setting, also behind a pooler.
 */
export function runOnPgClient(
  client: PgClient,
  { sql, params }: CompiledQuery,
  { timeoutMs, maxResultBytes }: ExecutionBounds,
  abandon?: () => void,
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
        // A pool can drop the connection. A single client has to sit out the remaining rows.
        if (!abandon) return;
        abandon();
        reject(error);
      }
    });
    query.on("error", reject);
    query.on("end", () => failure ? reject(failure) : resolve(collector.rows));
    client.query(query);
  });
  return withDeadline(result, timeoutMs, () => abandon?.());
}
