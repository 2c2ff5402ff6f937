import type {
  FluentTypeProvider,
  RegisterProvider,
  ScopeModuleLifecycle,
  ScopeRegistration,
  TypeDef,
} from "../types.ts";
import { toParamSource } from "./_param_sources.ts";
import { valueOf } from "./_resolve.ts";
import {
  assertUsable,
  definitionOf,
  type ScopeState,
  someInChain,
  STARTING,
  toBinding,
} from "./_state.ts";

const noTags: (string | undefined)[] = [];

/** The `reg` that modules are given. It adds their lifecycles to `lifecycles`. */
export function createRegistration(
  state: ScopeState,
  lifecycles: ScopeModuleLifecycle[],
): ScopeRegistration {
  function assertStarting(what: string): void {
    if (state.phase !== STARTING) {
      throw new Error(`Cannot register ${what} after initialization: use a child scope`);
    }
  }

  const implement: RegisterProvider = (def, provider, tags) => {
    const { name } = definitionOf(def);
    const binding = toBinding(name, provider);
    binding.owner = state;
    const fluent = {
      and(target: TypeDef<unknown>, targetTags?: string | (string | undefined)[]) {
        const definition = definitionOf(target);
        assertStarting(`"${definition.name}"`);
        const bindings = state.bindings ??= new Map();
        const older = bindings.get(definition) ?? [];
        bindings.set(definition, [{ ...binding, tags: noTags.concat(targetTags) }, ...older]);
        return fluent;
      },
      getValue() {
        assertUsable(state, "read", name);
        return valueOf(state, name, binding);
      },
    };
    return fluent.and(def, binding.tags.concat(tags)) as FluentTypeProvider<never>;
  };

  const reg: ScopeRegistration = {
    scope: state.scope,
    implement,
    implementService: implement,
    implementClient: implement,
    addProvider: implement,
    addFactory: (def, factory, tags) => implement(def, () => factory, tags),
    addParams(params) {
      assertStarting("params");
      if (params) (state.paramSources ??= []).unshift(toParamSource(params));
    },
    use(module) {
      assertStarting("a module");
      if (!module || someInChain(state, (link) => link.usedModules?.has(module))) return;
      (state.usedModules ??= new Set()).add(module);
      if (typeof module === "function") module(reg);
      else lifecycles.push(module);
    },
  };
  return reg;
}
