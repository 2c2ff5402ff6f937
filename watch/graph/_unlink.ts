import type { Link, Node } from "./_node.ts";

/**
 * Cuts links that their parent no longer lists, and stops tracking whatever no watched object
 * reaches any more. Otherwise an object still in use would keep its removed parents alive.
 */
export function dropLinks(links: (Link | undefined)[]): void {
  const stillLinked = new Set<Node>();
  while (links.length || stillLinked.size) {
    while (links.length) {
      const link = links.pop();
      if (!link) continue;
      const { child, previous, next } = link;
      if (next) next.previous = previous;
      if (previous) previous.next = next;
      else child.parents = next;
      if (child.parents) stillLinked.add(child);
      else if (!child.watch) leave(child, links);
    }
    // The links that remain may all come from a cycle that is itself cut off.
    for (const node of stillLinked) leaveIfUnreachable(node, links);
    stillLinked.clear();
  }
}

/** Stops tracking a node's children, and adds the links to them to `dropped`. */
export function leave(node: Node, dropped: (Link | undefined)[]): void {
  for (const link of Object.values(node.children ?? {})) dropped.push(link);
  node.children = undefined;
  node.entered = false;
}

/** Leaves a node and all its ancestors, unless one of them is watched. */
export function leaveIfUnreachable(node: Node, dropped: (Link | undefined)[]): void {
  if (node.watch || !node.entered) return;
  const ancestors = new Set([node]);
  // Depth first, so that an object with many parents costs one climb.
  const pending = [node.parents];
  while (pending.length) {
    const link = pending.pop();
    if (!link) continue;
    const { parent } = link;
    if (parent.watch) return;
    pending.push(link.next);
    if (parent.entered && !ancestors.has(parent)) {
      ancestors.add(parent);
      pending.push(parent.parents);
    }
  }
  for (const ancestor of ancestors) leave(ancestor, dropped);
}
