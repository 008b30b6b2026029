// The two steps that making an object with a `@Signature` shares with making any other.
import { ConstructorError, reasonOf } from '../../errors/errors.js';
import type { Class } from '../../transform/transform.js';
import { UNSET, type Field } from '../binding/model.js';
import type { Source } from './source.js';

/** Turns the entries that were read into the field's collection, unless a strategy has had that made already. */
export function collect(source: Source, field: Field, entries: unknown, held: unknown): unknown {
  if (entries === null || source.sharedCollections?.has(entries)) return entries;
  return field.collection!.fill(entries as unknown[], held, field.collectionType);
}

/** Gives `UNSET` after a fault. */
export function construct(source: Source, type: Class, offset: number, parameters?: unknown[]): unknown {
  const Constructor = type as new (...parameters: unknown[]) => unknown;
  try {
    return parameters === undefined ? new Constructor() : new Constructor(...parameters);
  } catch (cause) {
    return failToConstruct(source, type, offset, cause, parameters !== undefined);
  }
}

export function failToConstruct(
  source: Source,
  type: Class,
  offset: number,
  cause: unknown,
  hasArguments = false,
): typeof UNSET {
  const hint = hasArguments || !type.length ? undefined : 'If it needs arguments, name them with @Signature.';
  const reason = `The constructor of ${type.name} threw: ${reasonOf(cause)}`;
  return source.fail(ConstructorError, reason, offset, { cause, hint });
}
