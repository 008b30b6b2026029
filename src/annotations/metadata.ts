// The two kinds of metadata that compilers emit. This is the one module with an effect on loading: the compiler's
// helpers look for `Symbol.metadata` and `Reflect.metadata` before any decorator is applied.
import { installReflectMetadata, readDesignType } from './reflect-metadata.js';

/** A program's own polyfill is left as it is, and so are frozen intrinsics. */
function prepareRuntime(): symbol {
  if (!('metadata' in Reflect) && Object.isExtensible(Reflect)) installReflectMetadata();
  // Babel assumes this key where the runtime has none.
  const key = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for('Symbol.metadata');
  if (!('metadata' in Symbol)) Reflect.set(Symbol, 'metadata', key);
  return key;
}

/** The key under which a class with standard decorators holds its metadata object. */
export const METADATA = prepareRuntime();

/** The type that `emitDecoratorMetadata` has recorded for a member. */
export function designTypeOf(prototype: object, key: string): unknown {
  const { getOwnMetadata } = Reflect as { getOwnMetadata?(name: string, owner: object, key: string): unknown };
  return getOwnMetadata?.('design:type', prototype, key) ?? readDesignType(prototype, key);
}
