import { TransformError } from '../../errors/errors.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { NO_SCOPE, type Class, type Transform, type WriteScope } from '../../transform/transform.js';
import type { Notation } from './notation.js';

/**
 * Takes a value of any member of a union. Whether an earlier member would read its text is for writing to judge, as
 * that depends on the validation, and on an `xsi:type`.
 */
export const ANY_MEMBER: WriteScope = { prefixFor: (...name) => NO_SCOPE.prefixFor(...name), allowsAmbiguity: true };

/** The text of a value. It throws if the value is not of the transform's type. */
export function textOf(transform: Transform, value: unknown, scope = ANY_MEMBER): string {
  const text = transform.write(value, scope);
  if (typeof text !== 'string') throw new TransformError('its transform gives no text for it');
  return text;
}

function toValue(transform: Transform, data: unknown): unknown {
  textOf(transform, data);
  return data;
}

/** A plain object holds a numeric key as a string. */
function toKey(transform: Transform, key: string): unknown {
  try {
    return toValue(transform, key);
  } catch (error) {
    if (String(+key) !== key) throw error;
    return toValue(transform, +key);
  }
}

function toOpaque(type: Class, data: unknown): unknown {
  if (type === Object || Object(data) instanceof type) return data;
  throw new TransformError(`expected an instance of ${type.name}`, {
    hint: 'A class that has a converter, or no decorators, is not made from plain data.',
  });
}

/** The notation of an `Init`. */
export const CODE: Notation = {
  setsUnboundFields: true,
  ambiguityHint: 'Give an instance of the class that you mean, which create can make.',
  toValue,
  toKey,
  toOpaque,
  isTree: isXmlElement,
  toTree: (data) => data,
};
