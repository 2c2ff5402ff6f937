import process from "node:process";

/** Deno's events for an uncaught error, and the listeners of `process` that would handle each. */
const UNCAUGHT = {
  error: ["uncaughtException"],
  unhandledrejection: ["unhandledRejection", "uncaughtException"],
};

/** Calls `listener` when the process exits or crashes. Returns a function that stops this. */
export function onProcessEnd(listener: () => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  process.on("exit", listener);
  // Unlike Node, Deno emits no "exit" after an uncaught error. An event listener that was added
  // after these may still handle the error, so the process can outlive the call.
  for (const [type, handlers] of "Deno" in globalThis ? Object.entries(UNCAUGHT) : []) {
    const callIfFatal = ({ defaultPrevented }: Event) => {
      if (!defaultPrevented && !handlers.some((name) => process.listenerCount(name))) listener();
    };
    addEventListener(type, callIfFatal, { signal });
  }
  return () => {
    process.off("exit", listener);
    listening.abort();
  };
}
