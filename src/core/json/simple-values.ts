// Turns JSON back into simple values. A transform does not say what type its values have, so it is offered each value
// that the data could spell, and the first that it takes is the one.
import { base64 } from '../../transform/bytes.js';
import { builtInOf } from '../../transform/definition.js';
import { INTEGER, bigint, readDouble } from '../../transform/numbers.js';
import { isQName, type QName } from '../../transform/qualified-name.js';
import { isSameValue } from '../../transform/same-value.js';
import { NO_SCOPE, expected, type Transform } from '../../transform/transform.js';
import { CODE, textOf } from '../objects/code-notation.js';
import { isMemberData, valueOfMember } from './member-values.js';
import { plainDataOf } from './plain-json.js';

/** Undoes one of the ways in which JSON spells a value. It gives `undefined` for data that is not spelled so. */
type Decoder = (data: unknown) => unknown;

const NOT_FINITE = /^(?:NaN|-?INF)$/;

function fromText(isSpelledSo: (text: string) => boolean, decode: (text: string) => unknown): Decoder {
  return (data) => (typeof data === 'string' && isSpelledSo(data) ? decode(data) : undefined);
}

const DECODERS: readonly Decoder[] = [
  (data) => (isQName(data) ? withHiddenPrefix(data) : data),
  (data) => (Number.isSafeInteger(data) ? BigInt(data as number) : undefined),
  fromText((text) => INTEGER.test(text), bigint.read),
  fromText((text) => NOT_FINITE.test(text), readDouble),
  fromText(
    (text) => new Date(text).toJSON() === text,
    (text) => new Date(text),
  ),
  fromText((text) => text.length % 4 === 0, base64.read),
  fromText(
    (text) => text.includes(':'),
    (text) => new URL(text),
  ),
];

/**
 * As in a name that was read, the prefix is not enumerable. A name in no namespace can stand under a default namespace
 * only if it asks for no prefix.
 */
function withHiddenPrefix(name: QName): object {
  const prefix = name.namespace ? name.prefix : '';
  if (prefix === undefined) return name;
  if (typeof prefix !== 'string') expected('a prefix that is text');
  return Object.defineProperty({ ...name }, 'prefix', { value: prefix, writable: true, enumerable: false });
}

/** For a type of XML Schema that is no union, the one decoder that it takes. Each that fails costs an exception. */
const knownDecoders = new WeakMap<Transform, Decoder>();

/** The value that some JSON stands for. It throws if that is not of the transform's type. */
export function valueOfJson(transform: Transform, data: unknown): unknown {
  if (isMemberData(data)) return CODE.toValue(transform, valueOfMember(transform, data));
  const known = knownDecoders.get(transform);
  let firstError: unknown;
  for (const decoder of known ? [known, ...DECODERS] : DECODERS) {
    try {
      const value = tryDecoder(transform, decoder, data);
      if (value === undefined) continue;
      if (transform.definition && builtInOf(transform.definition)) knownDecoders.set(transform, decoder);
      return value;
    } catch (error) {
      firstError ??= error;
    }
  }
  const value = typeof data === 'string' ? readAsObject(transform, data) : undefined;
  if (value === undefined) throw firstError ?? new TypeError('its transform reads it back as another value');
  return value;
}

/** The same for the key of an object, which is a string whatever it stands for. */
export function valueOfJsonKey(transform: Transform, key: string): unknown {
  try {
    return valueOfJson(transform, key);
  } catch (error) {
    if (key === 'true' || key === 'false') return valueOfJson(transform, key === 'true');
    if (String(+key) === key) return valueOfJson(transform, +key);
    throw error;
  }
}

/** A user's transform may write a value of any type, so only what it reads back shows which type is its own. */
function tryDecoder(transform: Transform, decoder: Decoder, data: unknown): unknown {
  const candidate = Array.isArray(data) ? data.map(decoder) : decoder(data);
  if ([candidate].flat().includes(undefined)) return undefined;
  const readBack = transform.read(textOf(transform, candidate, NO_SCOPE));
  if (areOfSameType(readBack, candidate)) return candidate;
  return isSameValue(plainDataOf(readBack), data) ? readBack : undefined;
}

function areOfSameType(first: unknown, second: unknown): boolean {
  if (first == null || second == null) return first === second;
  if (Array.isArray(first) && Array.isArray(second)) {
    return first.every((item, index) => areOfSameType(item, second[index]));
  }
  return Object.getPrototypeOf(first) === Object.getPrototypeOf(second);
}

/** A date in another spelling, or a value of a user's class whose `toJSON` gives the text that its transform reads. */
function readAsObject(transform: Transform, text: string): unknown {
  const value = transform.read(text);
  const isMeant = value instanceof Date || (typeof value === 'object' && transform.definition === undefined);
  return isMeant ? value : undefined;
}
