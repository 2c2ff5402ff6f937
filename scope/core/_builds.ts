import {
  type Assumption,
  type Instance,
  READY,
  type Recipe,
  type ScopeState,
  someInChain,
} from "./_state.ts";

/** A provider that is running. */
interface Build {
  name: string;
  recipe: Recipe;
  home: ScopeState;
  instance: Instance;
}

/** The running providers, outermost first. */
export const builds: Build[] = [];

/** The names of the running providers, then `name`: `cart -> tax`. */
export function pathTo(name: string): string {
  return [...builds.map((build) => build.name), name].join(" -> ");
}

/** The error for a read that found nothing. */
export function missing(name: string, isParam?: boolean, tag?: string): Error {
  const tagged = tag ? ` tagged "${tag}"` : "";
  const askedBy = builds.length ? ` (${pathTo(name)})` : "";
  const remedy = isParam ? "no such param. Use addParams" : "no provider. Register one";
  return new Error(`Cannot read "${name}"${tagged}${askedBy}: ${remedy} or define a default`);
}

/** Runs a provider in `home`, noting what it assumes. */
export function build(name: string, recipe: Recipe, home: ScopeState): Instance {
  if (builds.some((other) => other.recipe === recipe && other.home === home)) {
    throw new Error(`Cannot build "${name}": break the cycle ${pathTo(name)}`);
  }
  const instance: Instance = {};
  builds.push({ name, recipe, home, instance });
  try {
    instance.value = recipe.provider(home.scope);
    return instance;
  } finally {
    builds.pop();
  }
}

function isOpen(state: ScopeState): boolean {
  return someInChain(state, (link) => link.phase < READY);
}

/** Makes every value that is being built depend on `assumption`. */
function dependOn(assumption: Assumption): void {
  for (const { instance } of builds) (instance.assumptions ??= new Set()).add(assumption);
}

/**
 * Looks something up. If the scope can still take registrations, the values being built are
 * rebuilt when the answer changes, so none keeps a default or a param that has been replaced.
 */
export function observe<T>(state: ScopeState, lookUp: () => T): T {
  const seen = lookUp();
  if (builds.length && isOpen(state)) dependOn({ state, holds: () => lookUp() === seen });
  return seen;
}

/** Whether a built value may be used again. Whatever uses it takes on its assumptions. */
export function revalidate({ assumptions }: Instance): boolean {
  if (!assumptions) return true;
  for (const assumption of assumptions) {
    if (!assumption.holds()) return false;
    if (isOpen(assumption.state)) dependOn(assumption);
    else assumptions.delete(assumption);
  }
  return true;
}
