import type { Framework, Props } from "../_framework.ts";

/** An element of either framework. */
export interface Element {
  type: unknown;
  props: Props;
  key?: unknown;
}

/** What `componentBindCss` uses of a framework. */
export interface CloningFramework extends Framework {
  cloneElement(element: unknown, props: Props): unknown;
}

export function isElement(child: unknown): child is Element {
  // A Preact signal inherits `props`, and renders as text.
  return typeof child === "object" && child !== null && Object.hasOwn(child, "props");
}

/** Whether children are an array or another collection. */
export function isList(children: unknown): children is Iterable<unknown> {
  return typeof children === "object" && children !== null && Symbol.iterator in children;
}

/** Whether a type is a context's provider. React 18 alone keeps the two apart. */
export function isProvider(type: unknown): boolean {
  const provider = type as { Provider?: unknown; _context?: { Provider: unknown } } | undefined;
  return (provider?._context ?? provider)?.Provider === type;
}

/** Whether an export is something to render, rather than a helper, constant or context. */
export function isComponent(name: string, value: unknown): boolean {
  if (typeof value === "string") return /^[a-z][a-zA-Z\d-]*$/.test(value);
  if (typeof value === "function") return !/^[a-z]/.test(name) && !isProvider(value);
  const kind = (value as { $$typeof?: symbol } | undefined)?.$$typeof;
  return typeof kind === "symbol" && /\.(memo|forward_ref|lazy)$/.test(kind.description ?? "");
}
