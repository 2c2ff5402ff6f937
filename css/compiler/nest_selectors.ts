// @ts-types="@types/stylis"
import { compile } from "stylis";
import { literalOr } from "./tokens.ts";

// All that stylis may misread. It is left with names, combinators, and the outer `,` and `&`.
const HAZARD = /* @__PURE__ */ literalOr(/&[\w-]*|--|[^\w .#:*>+~-]/, "g");
// stylis puts the parent before a selector that has no `&`. `&!` stops that, and leaves nothing.
const PLACEHOLDER = /%(\d+)%(!?)/g;
const OPEN_ESCAPE = /^\\[\da-f]+$/i;

/**
 * Resolves a selector list against its parents, if any. stylis does the work, on text in which
 * placeholders stand for the parents and for the hazards. `spend` is told what the result will
 * take before it is built, and may throw.
 */
export function nestSelectors(
  list: string,
  parents: string[] | undefined,
  spend: (selectors: number, characters: number) => void,
): string[] {
  const hidden = parents ? [...parents] : [];
  const hide = (text: string) => `%${hidden.push(text) - 1}%`;
  const outer = hidden.map((_, index) => `%${index}%`).join();
  const copies = parents?.length ?? 1;
  const parentsLength = hidden.reduce((sum, parent) => sum + parent.length, 0);
  let depth = 0;
  let hasParent = false;

  const inner = list.replace(HAZARD, (token) => {
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    if (token === "," && !depth) {
      spend(copies, parentsLength);
      hasParent = false;
      return token;
    }
    if (token[0] !== "&" || !parents) return hide(OPEN_ESCAPE.test(token) ? `${token} ` : token);

    const isFirst = !hasParent;
    hasParent = true;
    if (isFirst && !depth) return token;
    // stylis would repeat one parent at a time, but `& + &` and `:not(&)` mean any of them.
    spend(0, copies * (parentsLength + copies * token.length));
    const any = parents.map((parent) => parent + token.slice(1)).join();
    return (isFirst ? "&!" : "") + hide(copies > 1 ? `:is(${any})` : any);
  });
  spend(copies, parentsLength + copies * list.length);

  const rule = compile(parents ? `${outer}{${inner}{}}` : `${inner}{}`).pop()!;
  return (rule.props as string[]).map((selector) =>
    selector.replace(PLACEHOLDER, (_, index, erased) => erased ? "" : hidden[index])
  );
}
