import { isDefined } from "./definition.ts";
import { isTemplate } from "./is_template.ts";

/** A place in a tree of calls: a template, then each interpolation in turn. */
export interface Slot<Value> {
  value?: Value;
  next?: Map<unknown, Slot<Value>>;
}

const MAX_SLOTS = 4000;

/** Finds a repeated call by the identity of its arguments, without building or hashing text. */
export class CallCache<Value> {
  #templates = new WeakMap<object, Slot<Value>>();
  #slots = 0;

  /** The call's slot. One whose arguments could change gets a slot that is not kept. */
  slotFor(first: unknown, values: readonly unknown[]): Slot<Value> {
    if (this.#slots > MAX_SLOTS) {
      this.#templates = new WeakMap();
      this.#slots = 0;
    }
    let slot = this.#templates.get(first as object);
    if (!slot) {
      if (!isTemplate(first) || !Object.isFrozen(first)) return {};
      this.#templates.set(first, slot = {});
    }
    for (const value of values) {
      let next: Slot<Value> | undefined = slot.next?.get(value);
      if (!next) {
        if (Object(value) === value && !isDefined(value)) return {};
        (slot.next ??= new Map()).set(value, next = {});
        this.#slots++;
      }
      slot = next;
    }
    return slot;
  }
}
