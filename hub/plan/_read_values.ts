import { refuse } from "../config/_place.ts";
import { FLAGS } from "./_flags.ts";
import type { FlagCommand, Value } from "./_parse_args.ts";

/** A switch without a value is on. */
export function readSwitch({ flag, values: [value] }: FlagCommand): boolean {
  const word = value?.text.toLowerCase() ?? "true";
  if (word === "true" || word === "false") return word === "true";
  refuse(
    value.place,
    `-${flag} takes ${FLAGS[flag].values}, not "${value.text}". Put -config before a config file`,
  );
}

export function isCleanAll({ flag, values }: FlagCommand): boolean {
  return flag === "clean" && values[0]?.text.toLowerCase() === "all";
}

export function readNumber({ text, place }: Value, maximum: number): number {
  if (/^\d+$/.test(text) && Number(text) <= maximum) return Number(text);
  refuse(place, `expected a whole number from 0 to ${maximum}, not "${text}"`);
}

/** A name or tag that nothing can have would be waited for without end. */
export function readWanted({ text, place }: Value): string {
  if (/^$|^[./]|\\|\/\.\.?(\/|$)/.test(text)) {
    refuse(place, `expected a package's name or tag, not the path "${text}"`);
  }
  if (text !== text.trim()) refuse(place, `remove the space around "${text}"`);
  return text;
}
