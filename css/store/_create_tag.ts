import { sharedSheet, type Sheet } from "../sheet/_sheet.ts";
import { animationsIn, announceAnimation } from "./_animations.ts";
import { CallCache } from "./_call_cache.ts";
import { compileRule, type Kind, stencilRule } from "./_compile_rule.ts";
import { createDefined, type Defined, DEFINITION, insertDefinition } from "./_definition.ts";
import { isTemplate } from "./_is_template.ts";
import { keepForGood } from "./_shared_lifetime.ts";
import type { CssTag } from "./style.ts";
import { toSource } from "./_to_source.ts";

/** The tag behind `css`, `keyframes` and `injectGlobal`, for one sheet. */
export function createTag<Result>(sheet: Sheet, kind: Kind, prefix: string): CssTag<Result> {
  const calls = new CallCache<Defined>();

  function define(first: unknown, values: unknown[]): Defined {
    const source = toSource(first, values);
    const rule = (kind === "style" && stencilRule(prefix, first, values)) ||
      compileRule(kind, prefix, source);
    const animations = animationsIn(source);
    const expires = sheet === sharedSheet && !keepForGood([...animations, rule], first);
    if (kind === "keyframes") announceAnimation(rule);
    const template = isTemplate(first) ? first : [source];
    return createDefined(kind, template, { source, rule, animations, expires });
  }

  return (first: unknown, ...values: unknown[]) => {
    const result = calls.slotFor(first, values).value ??= define(first, values);
    insertDefinition(sheet, result[DEFINITION]);
    return result as Result;
  };
}
