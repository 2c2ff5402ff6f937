import { moveItems, spliceAll } from "../_arrays.ts";
import type { Key } from "../_values.ts";
import { enter, linkValue } from "./_link.ts";
import type { Link, Node } from "./_node.ts";
import { dropLinks, leave } from "./_unlink.ts";

// Each function links what is new before it drops the old, so objects in both stay tracked.

type Links = (Link | undefined)[];

/** Follows the setting or deleting of one key. */
export function relinkKey(node: Node, key: Key, value: unknown): void {
  if (typeof key === "symbol") return;
  const old = node.children?.[key];
  if (old) delete node.children![key];
  linkValue(node, key, value);
  if (old) dropLinks([old]);
}

/** Follows a splice, at a cost that depends only on the items from `index` on. */
export function relinkSplice(node: Node, index: number, count: number, values: unknown[]): void {
  const links = (node.children ?? []) as Links;
  const old = spliceAll(links, index, count, new Array(values.length));
  if (count !== values.length) renumber(links, index, links.length);
  values.forEach((value, offset) => linkValue(node, index + offset, value));
  if (old.length) dropLinks(old);
}

/** Follows a move within an array. */
export function relinkMove(node: Node, from: number, to: number, count: number): void {
  const links = node.children as Links | undefined;
  if (!links) return;
  const end = Math.max(from, to) + count;
  links.length = Math.max(links.length, end);
  moveItems(links, from, to, count);
  renumber(links, Math.min(from, to), end);
}

/** Catches up with plain assignments anywhere at or below a node. */
export function relinkAll(start: Node): void {
  const old: Links = [];
  leave(start, old);
  for (const link of old) {
    if (link?.child.entered) leave(link.child, old);
  }
  enter(start);
  // What was taken out of this tree may still be watched, or lie in another.
  for (const link of old) {
    if (link) enter(link.child);
  }
  dropLinks(old);
}

function renumber(links: Links, start: number, end: number): void {
  for (let index = start; index < end; index++) {
    const link = links[index];
    if (link) link.key = index;
  }
}
