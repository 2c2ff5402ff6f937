import { describeError } from "./describe_error.ts";

const HOSTNAME = "127.0.0.1";

/** Serves `handler` to this machine alone, and returns the address. */
export function listen(port: number, handler: Deno.ServeHandler): string {
  try {
    const server = Deno.serve({ hostname: HOSTNAME, port, onListen() {} }, handler);
    return `http://${HOSTNAME}:${server.addr.port}/`;
  } catch (error) {
    const reason = error instanceof Deno.errors.AddrInUse ? "it is in use" : describeError(error);
    throw new Error(`Cannot listen on port ${port}: ${reason}. Choose another with --port`);
  }
}
