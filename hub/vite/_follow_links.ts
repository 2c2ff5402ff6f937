import { explain } from "../_hub_error.ts";
import type { ViteServer } from "./vite_types.ts";

const POLL_MS = 100;

/**
 * Restarts a server once the stamp has come to rest at a value other than the one it `serves`.
 * Returns a function that stops this.
 */
export function followLinks(
  server: ViteServer,
  serves: string,
  readStamp: () => string,
): () => void {
  const { logger } = server.config;
  let lastSeen = serves;
  let isStopped = false;

  async function poll(): Promise<void> {
    if (isStopped) return;
    const stamp = readStamp();
    if (stamp !== serves && stamp === lastSeen) {
      serves = stamp;
      logger.info("pkhub: a linked package changed, restarting the server");
      await server.restart();
      // Some versions of Vite answer with a restart that was under way, and has read the old stamp.
      if (!isStopped) await server.restart();
    }
    lastSeen = stamp;
    schedule();
  }

  function schedule(): void {
    const report = (error: unknown) =>
      logger.error(`pkhub: cannot follow linked packages: ${explain(error)}. Then restart Vite`);
    const timer: number | { unref(): void } = setTimeout(() => poll().catch(report), POLL_MS);
    if (typeof timer === "object") timer.unref();
  }

  if (server.httpServer) server.httpServer.once("listening", schedule);
  else schedule();
  return () => isStopped = true;
}
