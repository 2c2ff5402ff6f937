import { compileCss, type FlatNode, printCss } from "../compiler/mod.ts";
import { contentHash } from "../sheet/content_hash.ts";
import { dropOverwritten } from "./drop_overwritten.ts";
import { RecentMap } from "./recent_map.ts";

/** Flat CSS under a name made from its content. It belongs to no store. */
export interface Rule {
  readonly name: string;
  /** Its key in a sheet. */
  readonly key: string;
  readonly css: string;
}

/** A class, an animation, or rules that stand as written. */
export type Kind = "style" | "keyframes" | "global";

/** Stands for the name until the content has been hashed. */
const NAME = "\0";

/** Shared by all stores, so that a request does not compile what an earlier one did. */
const compiled = /* @__PURE__ */ new RecentMap<Rule>(1000);

/** Compiles nested CSS, and names it `prefix-hash`. */
export function compileRule(kind: Kind, prefix: string, source: string): Rule {
  const cacheKey = `${kind} ${prefix} ${source}`;
  const known = compiled.get(cacheKey);
  if (known) return known;

  // A browser reads NUL as U+FFFD too.
  const nodes = flatten(kind, source.replaceAll(NAME, "\ufffd"));
  // `revert-rule` makes an overwritten declaration count again.
  const unnamed = printCss(/revert-rule/i.test(source) ? nodes : dropOverwritten(nodes));
  const name = `${prefix}-${contentHash(unnamed)}`;
  return compiled.set(cacheKey, { name, key: `.${name}`, css: unnamed.replaceAll(NAME, name) });
}

function flatten(kind: Kind, source: string): FlatNode[] {
  if (kind === "style") return compileCss(source, { parent: `.${NAME}` });
  return compileCss(kind === "global" ? source : `@keyframes ${NAME}{${source}\n}`);
}
