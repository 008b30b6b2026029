import type { Field, Layout } from '../binding/model.js';
import { setField } from './create-object.js';
import { readAttributes } from './read-attributes.js';
import { createOrder } from './record-order.js';
import type { Source } from './source.js';
import { createValues } from './values.js';

/** Moves the attributes of a nil root from the reader to its `@AnyAttribute` field. */
export function keepNilAttributes(source: Source, layout: Layout, field: Field, root: object): void {
  const { reader } = source;
  const values = createValues(layout);
  readAttributes(source, layout.body, values, false, createOrder(reader, reader.namespaces.scope, reader.outerScope));
  setField(source, field, root, values[field.index]);
  reader.attributes = [];
}
