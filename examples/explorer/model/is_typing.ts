import type { ObjWatchEvt } from "@keelson/kit/watch";

/** Whether an event of the view is a keystroke in a filter. Undo and redo give a source. */
export function isTyping(event: ObjWatchEvt): boolean {
  return event.type === "set" && event.prop === "value" && event.source === undefined;
}
