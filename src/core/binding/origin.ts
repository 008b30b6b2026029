// Gives a kept node, or the array that holds it, a private field that says where it came from. A private field takes no
// part in comparisons and copies, and adding one costs a twentieth of defining a property that is not enumerable.

/** Reaches the private field of any object. */
export interface HiddenField<Value> {
  get(owner: object): Value | undefined;
  set(owner: object, value: Value): void;
}

/** A constructor that returns an object makes that object the `this` of its subclass, which then adds its fields to it. */
class Adopter {
  constructor(owner: object) {
    return owner;
  }
}

class Holder extends Adopter {
  #value: unknown;

  static get(owner: object): unknown {
    return #value in owner ? owner.#value : undefined;
  }

  static set(owner: object, value: unknown): void {
    (#value in owner ? owner : new Holder(owner)).#value = value;
  }
}

let shared: HiddenField<unknown> | undefined;

/** A private name belongs to one class, so all copies of the package in a program use the class of the first to ask. */
export function originField<Value>(): HiddenField<Value> {
  if (shared === undefined) {
    const key = Symbol.for('xml-persister.origin');
    if (!(key in globalThis)) Reflect.defineProperty(globalThis, key, { value: Holder });
    shared = Reflect.get(globalThis, key) ?? Holder;
  }
  return shared as HiddenField<Value>;
}
