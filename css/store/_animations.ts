import { sharedSheet } from "../sheet/_sheet.ts";
import type { Rule } from "./_compile_rule.ts";
import { RecentMap } from "./_recent_map.ts";

// Keyframes often arrive as a bare name, as in `{ animation: `${spin} 1s` }`. So they are found by
// name: turning them into text announces them here, just before that text is compiled.
const announced = /* @__PURE__ */ new RecentMap<Rule>(1000);
const NONE: readonly Rule[] = [];

/** Lets {@linkcode animationsIn} find these keyframes. */
export function announceAnimation(rule: Rule): void {
  announced.set(rule.name, rule);
}

/** The keyframes, of any store, that the CSS names. */
export function animationsIn(css: string): readonly Rule[] {
  if (!css.includes("anim-")) return NONE;
  return css.match(/anim-[a-z\d]{10}/g)?.flatMap((name) => {
    const shared = sharedSheet.entries.get(`.${name}`);
    return announced.get(name) ?? (shared ? { ...shared, name } : []);
  }) ?? NONE;
}
