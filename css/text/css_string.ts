import { hexEscape } from "./_hex_escape.ts";

/** Any text as a quoted CSS string, for `content`, `url()` or an attribute selector. */
export function cssString(text: string): string {
  // Beyond what CSS needs: nothing that means something to HTML or ends a comment.
  return `"${String(text).replace(/[^ -~\x80-\uffff]|["'\\<>&*]/g, hexEscape)}"`;
}
