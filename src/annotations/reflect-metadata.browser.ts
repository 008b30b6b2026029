// Takes the place of reflect-metadata in a browser bundle, where the polyfill would be an eighth of the size. It keeps
// `design:type` alone, which is all that the binder reads.

type Key = string | symbol;
interface Polyfill {
  defineMetadata?(name: unknown, value: unknown, owner: object, key: Key): void;
}

const designTypes = new WeakMap<object, Map<Key, unknown>>();

export function installReflectMetadata(): void {
  const metadata = (name: unknown, value: unknown) => (owner: object, key: Key) => {
    // Some polyfills that load later keep this function, and must still be told.
    (Reflect as Polyfill).defineMetadata?.(name, value, owner, key);
    if (name === 'design:type') designTypes.set(owner, (designTypes.get(owner) ?? new Map()).set(key, value));
  };
  Object.defineProperty(Reflect, 'metadata', { value: metadata, writable: true, configurable: true });
}

export function readDesignType(prototype: object, key: string): unknown {
  return designTypes.get(prototype)?.get(key);
}
