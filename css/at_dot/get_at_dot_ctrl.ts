import { removeEntry } from "../sheet/_sheet.ts";
import { INSERTION, type Insertion } from "./at_dot_css.ts";
import type { AtDotMethods } from "./at_dot_style.ts";

/** Inserts and removes one style's CSS. */
export interface AtDotStyleCtrl {
  /** Whether this style's CSS is in the sheet. */
  readonly isInserted: boolean;
  /** Inserts the CSS now. */
  insertStyleSheet(): void;
  /** Removes the CSS. A selector call inserts it again, unless `disableAutoInsert` is set. */
  removeStyleSheet(): void;
}

/** Gives manual control of a style's CSS, as `disableAutoInsert` needs. */
export function getAtDotCtrl(style: AtDotMethods): AtDotStyleCtrl {
  const insertion = (style as { [INSERTION]?: Insertion } | undefined)?.[INSERTION];
  if (!insertion) throw new TypeError(`Cannot control "${style}": pass a result of atDotCss`);
  const { sheet } = insertion;
  const isCurrent = ({ entry }: Insertion) => !!entry && sheet.entries.get(entry.key) === entry;

  return {
    get isInserted() {
      return isCurrent(insertion);
    },
    insertStyleSheet() {
      insertion.insert();
    },
    removeStyleSheet() {
      if (isCurrent(insertion)) removeEntry(sheet, insertion.entry!.key);
      insertion.entry = undefined;
    },
  };
}
