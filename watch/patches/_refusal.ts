/** Says why an operation cannot be applied. `wApplyPatch` adds which operation it is. */
export class Refusal extends Error {}
