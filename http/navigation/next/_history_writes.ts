const listeners = /* @__PURE__ */ new Set<() => void>();
let wrapped = false;

/**
 * Calls `listener` after anyone's `pushState` or `replaceState`, and returns its remover. The app
 * router has no events, but both of Next's routers end each navigation in one of those calls.
 */
export function onHistoryWrite(listener: () => void): () => void {
  if (!wrapped) wrapHistory();
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Never undone, because Next wraps the same methods, before or after this. */
function wrapHistory(): void {
  wrapped = true;
  for (const method of ["pushState", "replaceState"] as const) {
    const write = history[method];
    history[method] = (...args) => {
      write.apply(history, args);
      // The app router writes inside an insertion effect, where React forbids setting state.
      queueMicrotask(() => listeners.forEach((listener) => listener()));
    };
  }
}
