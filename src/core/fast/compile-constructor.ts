// A constructor that does no more than that of a data class is known to do. The class's own calls a helper twice for each
// decorated field, and where it serves many subclasses the engine defines each field the slow way.
import { IS_DATA_CLASS } from '../../annotations/declaration.js';
import type { Class } from '../../transform/transform.js';
import { Code } from './code.js';

/** Gives `undefined` unless the class itself is among the `dataClasses`, and its instances bear that out. */
export function compileConstructor(type: Class): Class | undefined {
  const sample = Object.hasOwn(type, IS_DATA_CLASS) ? trySample(type) : undefined;
  if (sample === undefined) return undefined;
  const code = new Code({});
  for (const key of Reflect.ownKeys(sample)) {
    const { value, writable, enumerable } = Object.getOwnPropertyDescriptor(sample, key)!;
    const isEmptyList = Array.isArray(value) && value.length === 0 && Object.isExtensible(value);
    const isCopied = isEmptyList || Object(value) !== value;
    // An assignment to a name that the prototype has might call a setter.
    if (!isCopied || !writable || !enumerable || key in type.prototype) return undefined;
    code.add(`this[${code.constant(key)}] = ${isEmptyList ? '[]' : code.constant(value)};`);
  }
  const Copy = code.compile<{ prototype: unknown }>('compiledConstructor', '');
  if (Copy !== undefined) Copy.prototype = type.prototype;
  return Copy as Class | undefined;
}

function trySample(type: Class): object | undefined {
  try {
    return Reflect.construct(type, []);
  } catch {
    return undefined;
  }
}
