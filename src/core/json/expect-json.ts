// Checks of the parts of JSON that no class describes.
import { TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isPlainObject } from '../binding/collections.js';

function refuse(data: unknown, description: string): never {
  throw new TransformError(`Expected ${description}, but got ${show(data)}`);
}

export function expectText(data: unknown, description: string): string {
  return typeof data === 'string' ? data : refuse(data, description);
}

export function expectArray(data: unknown, description: string): unknown[] {
  return Array.isArray(data) ? data : refuse(data, description);
}

export function expectObject(data: unknown, description: string): Record<string, unknown> {
  return isPlainObject(data) ? data : refuse(data, description);
}

/** The entries of an object whose values are all strings. */
export function expectTexts(data: unknown, description: string): [string, string][] {
  const entries = Object.entries(expectObject(data, description));
  return entries.map(([key, value]) => [key, expectText(value, `a string for ${show(key)}`)]);
}
