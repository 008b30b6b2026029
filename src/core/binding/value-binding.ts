import { PersistenceError, TransformError, reasonOf, type ErrorDetails } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { SPACE, isBlank } from '../../stream/characters.js';
import { string } from '../../transform/built-in.js';
import { number } from '../../transform/numbers.js';
import { NO_SCOPE, type SimpleType, type Transform } from '../../transform/transform.js';
import type { ValueBinding } from './model.js';

export type ValueOptions = Partial<
  Pick<ValueBinding, 'emptyText' | 'defaultText' | 'simpleSubtypes' | 'asCdata' | 'isEntry' | 'ifBlank'>
>;

export function createValueBinding(displayName: string, transform: Transform, options: ValueOptions): ValueBinding {
  const { emptyText, defaultText, simpleSubtypes, asCdata = false, isEntry = false, ifBlank } = options;
  return {
    kind: 'value',
    displayName,
    transform,
    emptyText,
    defaultText,
    simpleSubtypes,
    isNeverBlank: !transform.acceptsEmpty,
    ifBlank,
    asCdata,
    isEntry,
    isString: transform === string && emptyText === undefined,
    isNumber: transform === number && emptyText === undefined,
    mayHoldNames: transform.definition !== undefined && hasQualifiedNames(transform.definition),
  };
}

function hasQualifiedNames(type: SimpleType): boolean {
  if ('builtIn' in type) return type.builtIn === 'QName' || type.builtIn === 'NOTATION';
  if ('members' in type) return type.members.some(hasQualifiedNames);
  return hasQualifiedNames('item' in type ? type.item : type.base);
}

/** Whether the text is blank, and the transform has no value for blank text. */
export function isBlankFor({ isNeverBlank }: ValueBinding, text: string): boolean {
  const startsWithInk = text.length > 0 && text.charCodeAt(0) > SPACE;
  return isNeverBlank && !startsWithInk && isBlank(text);
}

export function acceptsValue({ transform }: ValueBinding, value: unknown): boolean {
  try {
    return typeof transform.write(value, NO_SCOPE) === 'string';
  } catch {
    return false;
  }
}

/** A built-in transform's error says nothing that the new one does not, so only a user's is kept as the cause. */
export function transformErrorDetails(cause: unknown): ErrorDetails {
  return cause instanceof PersistenceError ? { hint: cause.hint } : { cause };
}

/** For what a transform has thrown on writing. */
export function unfitValueError(value: unknown, cause: unknown): TransformError {
  return new TransformError(`${show(value)} does not fit: ${reasonOf(cause)}`, transformErrorDetails(cause));
}
