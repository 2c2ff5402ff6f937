import { flush, report } from "../listen/_queue.ts";
import type { Change, Node, Route } from "./_node.ts";
import { findNode } from "./_node_of.ts";

let operations = 0;

/** How many operations there have been, on any object, watched or not. */
export function operationCount(): number {
  return operations;
}

/** Counts an operation, and returns the object's node if anyone may need to hear of it. */
export function noteOperation(obj: object): Node | undefined {
  operations++;
  const node = findNode(obj);
  return node && (node.entered || node.watch) ? node : undefined;
}

/** Shows a change to the observers of its object and of each ancestor, then calls listeners. */
export function announce(origin: Node, change: Change): void {
  for (const route of findRoutes(origin, change)) {
    const { watch } = route.node;
    if (!watch) continue;
    for (const observer of watch.observers) {
      try {
        observer(route, change);
      } catch (error) {
        report(error);
      }
    }
  }
  flush();
}

/** Climbs breadth first and visits each ancestor once, however many paths lead through it. */
function findRoutes(origin: Node, { key }: Change): Route[] {
  const routes: Route[] = [{ node: origin, key, below: undefined, forks: undefined }];
  origin.routeIndex = 0;
  for (const below of routes) {
    for (let link = below.node.parents; link; link = link.next) {
      const { parent: node, key } = link;
      // An index left by an earlier change points past the end or at another node's route.
      if (node.routeIndex < routes.length && routes[node.routeIndex].node === node) {
        (routes[node.routeIndex].forks ??= []).push({ key, below });
      } else {
        node.routeIndex = routes.length;
        routes.push({ node, key, below, forks: undefined });
      }
    }
  }
  return routes;
}
