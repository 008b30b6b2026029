import { TransformError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import { date } from './dates.js';
import { bigint, number } from './numbers.js';
import { expected, isTransform, trim, type ScalarType, type Transform, type ValueOf } from './transform.js';

export const string: Transform<string> = {
  read: (text) => text,
  write: (value) => (typeof value === 'string' ? value : expected('a string')),
  acceptsEmpty: true,
  definition: { builtIn: 'string' },
};

export const boolean: Transform<boolean> = {
  read(raw) {
    if (raw === 'true' || raw === 'false') return raw.length === 4;
    const text = trim(raw);
    return /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : expected('true, false, 1 or 0'));
  },
  write: (value) => (value === true ? 'true' : value === false ? 'false' : expected('a boolean')),
  definition: { builtIn: 'boolean' },
};

const url: Transform<URL> = {
  read: (text) => new URL(text),
  write: (value) => (value instanceof URL ? value.href : expected('a URL')),
  definition: { builtIn: 'anyURI' },
};

function checkedBytes(value: Uint8Array): Uint8Array {
  return ArrayBuffer.isView(value) && value.BYTES_PER_ELEMENT === 1 ? value : expected('a Uint8Array');
}

function bytesFrom(length: number, byteAt: (index: number) => number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = byteAt(index);
  return bytes;
}

/** Maps bytes to text a block at a time, as a call takes only so many arguments. */
function textFrom(bytes: Uint8Array, convert: (block: Uint8Array) => string): string {
  let text = '';
  for (let at = 0; at < checkedBytes(bytes).length; at += 6000) text += convert(bytes.subarray(at, at + 6000));
  return text;
}

/** A transform of a `Uint8Array`. It has a name so that declarations also compile before TypeScript 5.7. */
export type BytesTransform = Transform<ValueOf<Uint8ArrayConstructor>>;

export const base64: BytesTransform = {
  read(text) {
    let binary: string;
    try {
      binary = atob(text);
    } catch {
      expected('base64');
    }
    return bytesFrom(binary.length, (index) => binary.charCodeAt(index));
  },
  write: (value) => textFrom(value, (block) => btoa(String.fromCharCode.apply(null, block as unknown as number[]))),
  acceptsEmpty: true,
  definition: { builtIn: 'base64Binary' },
};

export const hex: BytesTransform = {
  read(raw) {
    const text = trim(raw);
    if (text.length % 2 || /[^\da-f]/i.test(text)) expected('pairs of hexadecimal digits');
    return bytesFrom(text.length / 2, (index) => parseInt(text.slice(2 * index, 2 * index + 2), 16));
  },
  write: (value) =>
    textFrom(value, (block) => Array.from(block, (byte) => byte.toString(16).padStart(2, '0')).join('')).toUpperCase(),
  acceptsEmpty: true,
  definition: { builtIn: 'hexBinary' },
};

const BUILT_IN = new Map<unknown, Transform>([
  [String, string],
  [Number, number],
  [Boolean, boolean],
  [BigInt, bigint],
  [Date, date],
  [URL, url],
  [Uint8Array, base64],
]);

/** The transform of a type, unless it is a class that is not built in. */
export function findTransform(type: unknown): Transform | undefined {
  return isTransform(type) ? type : BUILT_IN.get(type);
}

export function transformOf<T extends ScalarType>(type: T): Transform<ValueOf<T>> {
  const transform = findTransform(type);
  if (!transform) throw new TransformError(`Expected a built-in type or a Transform, but got ${show(type)}`);
  return transform as Transform<ValueOf<T>>;
}
