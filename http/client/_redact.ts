/** Returns a URL without the parts that can hold secrets: credentials, query and fragment. */
export function redactUrl(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}

/** Names a request in a log line or an error. */
export function describeRequest(request: { method: string; uri: string }): string {
  return `${request.method} ${redactUrl(request.uri)}`;
}

/** Runtimes quote the whole URL in their errors, and loggers print an error's causes. */
export function redactCauses(error: unknown, url: string): void {
  const seen = new Set<unknown>();
  for (; error instanceof Error && !seen.has(error); error = error.cause) {
    seen.add(error);
    for (const key of ["stack", "message"] as const) {
      const text = error[key]?.replaceAll(url, redactUrl(url));
      // The URL may also appear normalized, or be that of a redirect.
      Reflect.set(error, key, text?.replace(/\w+:\/\/\S+/g, redactUrl));
    }
  }
}
