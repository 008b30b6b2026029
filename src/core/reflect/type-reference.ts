import type { Type } from '../../annotations/options.js';
import { findTransform } from '../../transform/built-in.js';
import type { Class, Transform } from '../../transform/transform.js';

/** Calls a thunk, and gives the transform of a type such as `String`. */
export function referenceTo(type: Type | Class | Transform): Class | Transform {
  const isThunk = typeof type === 'function' && !type.prototype;
  const resolved = isThunk ? (type as () => Class | Transform)() : (type as Class | Transform);
  return findTransform(resolved) ?? resolved;
}
