import { DEFAULT_ORDER } from "../sheet/entry.ts";
import { putEntry, sharedSheet, type Sheet } from "../sheet/sheet.ts";
import { animationsIn, announceAnimation } from "./animations.ts";
import { CallCache } from "./call_cache.ts";
import { compileRule, type Kind, type Rule } from "./compile_rule.ts";
import { keepForGood, keepForNow } from "./shared_lifetime.ts";
import type { CssTag, NamedCss } from "./style.ts";
import { isTemplate, SOURCE, toSource } from "./to_source.ts";

/** One call's outcome. */
interface Definition {
  readonly result: NamedCss;
  /** The keyframes that it uses, then its own rule. */
  readonly rules: readonly Rule[];
  /** The sheet drops its rules when they go unused. */
  readonly expires: boolean;
}

/** The tag behind `css`, `keyframes` and `injectGlobal`, for one sheet. */
export function createTag<Result>(sheet: Sheet, kind: Kind, prefix: string): CssTag<Result> {
  const calls = new CallCache<Definition>();

  function insert({ rules, expires }: Definition): void {
    for (const rule of rules) {
      if (expires) keepForNow(rule);
      if (!sheet.entries.has(rule.key)) putEntry(sheet, rule.key, rule.css, DEFAULT_ORDER);
    }
  }

  function define(first: unknown, values: unknown[]): Definition {
    const source = toSource(first, values);
    const rule = compileRule(kind, prefix, source);
    const used = animationsIn(source);
    const rules = [...used, rule];
    const animations = kind === "keyframes" ? rules : used;
    const expires = sheet === sharedSheet && !keepForGood(rules, first);

    function use(text: string): string {
      if (expires) insert(definition);
      animations.forEach(announceAnimation);
      return text;
    }

    const result = {
      type: kind,
      className: rule.name,
      template: isTemplate(first) ? first : [source],
      styles: rule.css,
      toString: () => use(rule.name),
      [SOURCE]: () => use(source),
    };
    // Reading the name is a use too. The rest keep a plain property, which a console shows.
    if (expires) Object.defineProperty(result, "className", { get: result.toString });
    const definition = { result, rules, expires };
    animations.forEach(announceAnimation);
    return definition;
  }

  return (first: unknown, ...values: unknown[]) => {
    const definition = calls.slotFor(first, values).value ??= define(first, values);
    insert(definition);
    return definition.result as Result;
  };
}
