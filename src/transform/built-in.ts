// The transforms of JavaScript's own types. Every bundle has this file and its imports, so they are kept small.
import { TransformError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import { base64 } from './bytes.js';
import { date } from './dates.js';
import { bigint, number } from './numbers.js';
import { expected, isTransform, type ScalarType, type Transform, type ValueOf } from './transform.js';
import { trim } from './white-space.js';

/** A transform of a `Uint8Array`. It has a name so that declarations also compile before TypeScript 5.7. */
export type BytesTransform = Transform<ValueOf<Uint8ArrayConstructor>>;

export const string: Transform<string> = {
  read: (text) => text,
  write: (value) => (typeof value === 'string' ? value : expected('a string')),
  acceptsEmpty: true,
  definition: { builtIn: 'string' },
};

/** Gives `undefined` for a text that is no boolean. */
export function parseBoolean(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true;
  if (text === 'false' || text === '0') return false;
  return undefined;
}

export const boolean: Transform<boolean> = {
  read: (text) => parseBoolean(text) ?? parseBoolean(trim(text).toLowerCase()) ?? expected('true, false, 1 or 0'),
  write: (value) => (typeof value === 'boolean' ? String(value) : expected('a boolean')),
  definition: { builtIn: 'boolean' },
};

/** @internal Its declaration would need the types of a platform. */
export const url: Transform<URL> = {
  read: (text) => new URL(text),
  write: (value) => (value instanceof URL ? value.href : expected('a URL')),
  definition: { builtIn: 'anyURI' },
};

const BUILT_IN = /* @__PURE__ */ new Map<unknown, Transform>([
  [String, string],
  [Number, number],
  [Boolean, boolean],
  [BigInt, bigint],
  [Date, date],
  [URL, url],
  [Uint8Array, base64],
]);

/** The transform of a type, or `undefined` for a class that is not built in. */
export function findTransform(type: unknown): Transform | undefined {
  return isTransform(type) ? type : BUILT_IN.get(type);
}

export function transformOf<T extends ScalarType>(type: T): Transform<ValueOf<T>> {
  const transform = findTransform(type);
  if (!transform) throw new TransformError(`Expected a built-in type or a Transform, but got ${show(type)}`);
  return transform as Transform<ValueOf<T>>;
}
