import { AttributeError } from '../../errors/errors.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { declarationsInValues, declareForValues } from '../../stream/writer/value-names.js';
import { writeAttributes } from '../../stream/writer/write-element.js';
import { documentOrderOf } from '../binding/document-order.js';
import { keptValuesOf } from '../binding/kept-values.js';
import { findAttribute } from '../binding/lookup.js';
import { getField, type Body, type Field } from '../binding/model.js';
import { entriesOf, toArray } from './entries.js';
import type { Target } from './target.js';

/** Writes what an `@AnyAttribute` field holds. */
export function writeKeptAttributes(target: Target, body: Body, field: Field, owner: unknown): void {
  target.field = field;
  const kept = toArray(entriesOf(field, getField(field, owner) ?? [])) as XmlAttribute[];
  if (kept.length === 0) return;
  for (const attribute of kept) assertAttributeUnclaimed(target, body, attribute);
  declareForValues(target.writer, declarationsInValues(keptValuesOf(body, owner, documentOrderOf(body, owner))));
  writeAttributes(target.writer, kept);
}

function assertAttributeUnclaimed({ writer }: Target, body: Body, kept: XmlAttribute): void {
  const { localName, namespace = '' } = writer.tagOf(kept.name, kept.namespace);
  const rival = findAttribute(body, localName, namespace);
  if (rival) throw new AttributeError(`The attribute ${kept.name} would be read back into ${rival.field.displayName}`);
}
