/** The widest viewport of each size, in pixels. Anything wider is `desktop`. */
export interface AtDotBreakpoints {
  /** Default: 300. */
  mobileSm?: number;
  /** Default: 576. */
  mobile?: number;
  /** Default: 768. */
  tabletSm?: number;
  /** Default: 992. */
  tablet?: number;
  /** Default: 1200. */
  desktopSm?: number;
}

const SIZES = ["mobileSm", "mobile", "tabletSm", "tablet", "desktopSm", "desktop"];
const DEFAULT_EDGES = [300, 576, 768, 992, 1200];

/** The `@media` prelude for a token such as `@tabletUp` or `@mobileDown`. */
export function mediaQuery(token: string, edges?: AtDotBreakpoints): string {
  const isUp = token.endsWith("Up");
  const size = token.slice(1, isUp ? -2 : -4);
  if (size === (isUp ? "mobileSm" : "desktop")) return "@media all";
  const index = SIZES.indexOf(size) - (isUp ? 1 : 0);
  const edge = edges?.[SIZES[index] as keyof AtDotBreakpoints] ?? DEFAULT_EDGES[index];
  if (!Number.isFinite(edge)) {
    throw new TypeError(`Cannot use breakpoint "${token}": give a size that has a number`);
  }
  return isUp ? `@media(min-width:${edge + 1}px)` : `@media(max-width:${edge}px)`;
}
