import { dirname, join } from "node:path";
import { lstat } from "../system/_fs.ts";

/** What npm, pnpm and Yarn 1 write into node_modules as their last step. */
const RECEIPTS = [".package-lock.json", ".modules.yaml", ".yarn-integrity"];
/** Something other than an install may have replaced the package, and then no receipt comes. */
const PATIENCE_MS = 10_000;
/** An install that has taken its receipt away may be downloading. */
const PATIENCE_WITHOUT_RECEIPT_MS = 120_000;

/**
 * Tells when an install is over. Stillness alone does not: linking during a pause would take half
 * a package for the original, and have the installer write the rest into the copy.
 */
export class InstallWatch {
  readonly #modules: string;
  #lastReceipt: string;
  #lastSeen = "";
  #changedAt: number | undefined;

  constructor(target: string, private readonly name: string) {
    this.#modules = join(target, "node_modules");
    this.#lastReceipt = this.#stampOf(RECEIPTS);
  }

  /** Whether every change so far has been named. */
  get isAtRest(): boolean {
    return this.#lastSeen !== "" && this.#changedAt === undefined;
  }

  /** Where an install first shows. */
  get folders(): string[] {
    const own = join(this.#modules, this.name);
    return [this.#modules, dirname(own), own];
  }

  /** Called at intervals. It names each change once, when it is safe to act on it. */
  poll(isDisplaced: () => boolean): "install" | "other" | undefined {
    const own = [this.name, `${this.name}/package.json`, `${this.name}/node_modules`];
    const seen = this.#stampOf([".", ...own, ...RECEIPTS]);
    if (seen !== this.#lastSeen || !seen) {
      this.#lastSeen = seen;
      this.#changedAt = performance.now();
      return undefined;
    }
    if (this.#changedAt === undefined) return undefined;

    const receipt = this.#stampOf(RECEIPTS);
    const isNew = receipt !== "" && receipt !== this.#lastReceipt;
    const awaitsReceipt = this.#lastReceipt && !isNew;
    const patience = receipt ? PATIENCE_MS : PATIENCE_WITHOUT_RECEIPT_MS;
    if (awaitsReceipt && performance.now() - this.#changedAt < patience && isDisplaced()) {
      return undefined;
    }
    this.#lastReceipt = receipt || this.#lastReceipt;
    this.#changedAt = undefined;
    return isNew ? "install" : "other";
  }

  /** Differs once any of these paths has changed. It is empty if none is there. */
  #stampOf(paths: string[]): string {
    return paths.flatMap((path) => lstat(join(this.#modules, path)) ?? [])
      .map(({ ino, ctimeMs }) => `${ino}:${ctimeMs}`).join();
  }
}
