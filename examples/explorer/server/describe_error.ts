/** What went wrong, on one line. */
export function describeError(error: unknown): string {
  // A connection that was tried at several addresses fails with no message of its own.
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).replace(/\s*[\r\n]\s*/g, " ");
}
