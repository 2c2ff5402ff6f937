import type { Declarations } from "../../inline/_declarations.ts";

// Properties that can overwrite each other mostly share their first word. These do not.
const FAMILIES: [RegExp, string][] = [
  [/^(top|right|bottom|left)$/, "inset"],
  [/^lineHeight$/, "font"],
  [/Gap$/, "gap"],
  [/^(align|justify)/, "place"],
  [/^columns$/, "column"],
  [/^whiteSpace/, "text"],
  [/(width|height|inlineSize|blockSize)$|^(min|max)[A-Z]/, "size"],
];

function familyOf(key: string): string {
  if (key.startsWith("--")) return key;
  return FAMILIES.find(([pattern]) => pattern.test(key))?.[1] ??
    key.replace(/^Webkit/, "").replace(/(?!^)[A-Z].*/, "").toLowerCase();
}

function byFamily(style: Declarations): Map<string, string> {
  const texts = new Map<string, string>();
  for (const key in style) {
    const family = familyOf(key);
    texts.set(family, `${texts.get(family) ?? ""}${key}:${style[key].trim()};`);
  }
  return texts;
}

/**
 * The style to render after `shown`: the same object if nothing changed.
 *
 * Frameworks write only the values that differ, so taking `marginTop` away would also erase that
 * part of an unchanged `margin`. A trailing space, put on or taken off, has it written again.
 */
export function restate(shown: Declarations | undefined, next: Declarations): Declarations {
  if (!shown) return next;
  const shownKeys = Object.keys(shown);
  const keys = Object.keys(next);
  const isSame = (key: string, index: number) =>
    key === shownKeys[index] && next[key] === shown[key].trim();
  if (keys.length === shownKeys.length && keys.every(isSame)) return shown;

  const before = byFamily(shown);
  const after = byFamily(next);
  return Object.fromEntries(keys.map((key) => {
    const family = familyOf(key);
    if (before.get(family) === after.get(family)) return [key, shown[key]];
    return [key, shown[key] === next[key] ? `${next[key]} ` : next[key]];
  }));
}
