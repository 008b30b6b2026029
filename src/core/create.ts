import type { Class } from '../transform/transform.js';
import { Builder } from './objects/builder.js';
import { CODE } from './objects/code-notation.js';
import type { Init } from './objects/init.js';
import { ObjectPath } from './objects/object-path.js';
import { rootSlotOf } from './objects/shape.js';
import type { ReadResult } from './options.js';

/**
 * Makes an instance of a decorated class from its fields. Plain objects become instances at any depth, and a field that
 * is missing, misspelt or mistyped is an error.
 *
 * @example
 * const bill = create(Bill, { number: 1n, net: { currency: 'EUR', value: '1.50' } });
 */
export function create<Type extends { readonly prototype: object }>(
  type: Type,
  init: Init<ReadResult<Type>>,
): ReadResult<Type> {
  const slot = rootSlotOf([type as unknown as Class]);
  return ObjectPath.follow(slot.displayName, (path) => new Builder(CODE, path).build(slot, init)) as ReadResult<Type>;
}
