import { isSameSite, NO_PAGE, parseTarget } from "./_urls.ts";
import { UiRouter } from "./ui_router.ts";

/** Keeps its history in memory, for servers and tests. */
export class MemoryUiRouter extends UiRouter {
  /** What a browser would have loaded as another page: other origins, and opened windows. */
  readonly externalUrls: string[] = [];
  readonly #entries: URL[];
  #position = 0;

  /** Starts at `start`: a path, or a whole URL to give the router an origin. */
  constructor(start: string = "/") {
    super();
    this.#entries = [parseTarget(start, NO_PAGE)];
  }

  /** Does what a browser's forward button does. */
  forward(): void {
    this.#moveTo(this.#position + 1);
  }

  /** The address of the current entry. */
  protected override currentUrl(): URL {
    return new URL(this.#entries[this.#position]);
  }

  /** Adds or replaces an entry, or notes an address on another origin. */
  protected override visit(url: URL, mode: "push" | "replace"): void {
    if (!isSameSite(url, this.currentUrl())) return this.openWindow(url);
    if (mode === "push") this.#entries.length = ++this.#position;
    this.#entries[this.#position] = url;
    this.routeChanged();
  }

  /** Goes back, unless this is the first entry. */
  protected override back(): void {
    this.#moveTo(this.#position - 1);
  }

  /** Notes the address in `externalUrls`. */
  protected override openWindow(url: URL): void {
    this.externalUrls.push(url.href);
  }

  #moveTo(position: number): void {
    if (!this.#entries[position]) return;
    this.#position = position;
    this.routeChanged();
  }
}
