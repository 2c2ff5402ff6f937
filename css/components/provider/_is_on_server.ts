/** Whether rendering makes text, so that no effect will run. */
export function isOnServer(): boolean {
  return !globalThis.document;
}
