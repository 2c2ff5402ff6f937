// A server's shared sheet goes to every request, and no unmount ever takes rules out of it. So
// rules rendered with no store are kept apart, until they are sent or another request has a turn.
import { createSheet } from "../../sheet/_create_sheet.ts";
import { sharedSheet, type Sheet } from "../../sheet/_sheet.ts";

/** For a caller that renders page after page, and neither sends the rules nor ever waits. */
const MAX_RULES = 20_000;

let current: Sheet | undefined;
let isDropQueued = false;

/** The sheet for rules that are rendered now. In a browser, the shared sheet adopts its tags. */
export function passingSheet(): Sheet {
  if (!isDropQueued) {
    isDropQueued = true;
    queueMicrotask(() => {
      isDropQueued = false;
      current = undefined;
    });
  }
  if (!current || current.entries.size >= MAX_RULES) current = createSheet({ id: sharedSheet.id });
  return current;
}

/** Hands over what has been rendered, so that the next page starts without it. */
export function takePassingSheet(): Sheet {
  const taken = passingSheet();
  current = undefined;
  return taken;
}
