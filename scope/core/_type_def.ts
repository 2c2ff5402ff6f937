import type {
  CallableTypeDef,
  Scope,
  TypeDef,
  TypeProvider,
  TypeProviderOptions,
} from "../types.ts";
import { allValues, getValue, requireValue } from "./_resolve.ts";
import { rootState } from "./_root_state.ts";
import { type Definition, type ScopeState, toBinding } from "./_state.ts";

/** Makes the `TypeDef` through which `state` is read. */
type Bind<D> = (definition: Definition, state: ScopeState) => D;

export function bindPlain<T>(definition: Definition, state: ScopeState): TypeDef<T> {
  const def = {
    definition,
    typeName: definition.name,
    get: (tag?: string) => getValue(state, definition, tag),
    require: (tag?: string) => requireValue(state, definition, tag),
    all: (tag?: string) => allValues(state, definition, tag),
  };
  return def as TypeDef<T>;
}

export function bindCallable<T>(definition: Definition, state: ScopeState): CallableTypeDef<T> {
  const read = (scope?: Scope): T =>
    scope ? scope.require(def) : requireValue(state, definition) as T;
  const def = Object.assign(read, bindPlain<T>(definition, state));
  return def;
}

let nextId = 0;

/** Makes a definition, and returns it bound to the root scope. */
export function define<D extends TypeDef<unknown>>(
  bind: Bind<D>,
  name: string,
  fallback: Definition["fallback"],
  isParam?: boolean,
): D {
  const definition: Definition = {
    id: nextId++,
    name,
    fallback,
    isParam,
    wasScoped: false,
    bind: (state) => bind(definition, state),
  };
  return bind(definition, rootState);
}

/** Like `define`, for a default that is the same in every scope. */
export function defineWithDefault<T, D extends TypeDef<T>>(
  bind: Bind<D>,
  name: string,
  provider?: TypeProvider<T> | TypeProviderOptions<T>,
): D {
  const binding = provider && toBinding(name, provider);
  return define(bind, name, () => binding);
}
