import { DEFAULT_ORDER } from "../sheet/_entry.ts";
import { putEntry, sharedSheet, type Sheet } from "../sheet/_sheet.ts";
import { announceAnimation } from "./_animations.ts";
import type { Kind, Rule } from "./_compile_rule.ts";
import { keepForNow } from "./_shared_lifetime.ts";
import type { NamedCss } from "./style.ts";

/** What a style or keyframes were made from. It refers to no store. */
export interface Definition {
  /** The nested text, for composition. */
  readonly source: string;
  readonly rule: Rule;
  /** The keyframes that the source names. */
  readonly animations: readonly Rule[];
  /** It is in a server's shared sheet, which drops it when it goes unused. */
  readonly expires: boolean;
}

/** The key of a result's {@linkcode Definition}. */
export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol();

/** What a tag returns. */
export interface Defined extends NamedCss {
  readonly type: Kind;
  readonly [DEFINITION]: Definition;
}

/** Whether a value came from a tag. */
export function isDefined(value: unknown): value is Defined {
  return !!(value as Defined | undefined)?.[DEFINITION];
}

/** Makes a tag's result. */
export function createDefined(
  type: Kind,
  template: readonly string[],
  definition: Definition,
): Defined {
  const { name: className, css: styles } = definition.rule;
  if (!definition.expires) {
    return { type, className, template, styles, toString, [DEFINITION]: definition };
  }
  // Reading the name is a use too. Only these pay for it with a getter, which a console hides.
  const nameless = { type, template, styles, toString, [DEFINITION]: definition };
  return Object.defineProperty(nameless, "className", {
    get: toString,
    enumerable: true,
  }) as Defined;
}

function toString(this: Defined): string {
  return markUsed(this).rule.name;
}

/** Makes sure that the rules exist for a name or source that is about to be used. */
export function markUsed({ type, [DEFINITION]: definition }: Defined): Definition {
  if (definition.expires) insertDefinition(sharedSheet, definition);
  definition.animations.forEach(announceAnimation);
  if (type === "keyframes") announceAnimation(definition.rule);
  return definition;
}

/** Puts in the sheet those of a definition's rules that it lacks. */
export function insertDefinition(sheet: Sheet, { rule, animations, expires }: Definition): void {
  for (const animation of animations) insertRule(sheet, animation, expires);
  insertRule(sheet, rule, expires);
}

function insertRule(sheet: Sheet, rule: Rule, expires: boolean): void {
  if (expires) keepForNow(rule);
  if (!sheet.entries.has(rule.key)) putEntry(sheet, rule.key, rule.css, DEFAULT_ORDER);
}
