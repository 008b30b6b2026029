// Lets the generator try a simple type on a text, with the same transform that the generated code will use.
import { PersistenceError, restrict, type ScalarType, type Transform } from '../../index.js';
import type { SimpleModel } from '../model/model.js';
import { evaluate } from './evaluate.js';
import { expressionOf } from './expression.js';

/** Throws if the type has a facet that the library does not support. */
export function transformOf(type: SimpleModel): Transform {
  const evaluated = evaluate(expressionOf(type)) as ScalarType;
  // A restriction with no facets is the public way to get the transform of a constructor such as `Number`.
  return typeof evaluated === 'function' ? restrict(evaluated, {}) : evaluated;
}

export function isSupported(type: SimpleModel): boolean {
  return whyUnsupported(type) === undefined;
}

/** The reason that the library gives for refusing a type, if it does. */
export function whyUnsupported(type: SimpleModel): string | undefined {
  try {
    transformOf(type);
    return undefined;
  } catch (error) {
    return error instanceof PersistenceError ? error.reason : (error as Error).message;
  }
}

/** The value that a type reads from a text, or `undefined` if the text is invalid or counts as absent. */
export function tryRead(type: SimpleModel, text: string): unknown {
  try {
    const transform = transformOf(type);
    const isAbsent = !text.trim() && !transform.acceptsEmpty;
    return isAbsent ? undefined : transform.read(text);
  } catch {
    return undefined;
  }
}
