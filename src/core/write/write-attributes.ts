import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { declarePrefixInValue, writeAttributes } from '../../stream/writer/write-element.js';
import { documentOrderOf } from '../binding/document-order.js';
import { getField, type Body, type Field, type TextBinding } from '../binding/model.js';
import { entriesOf, toArray } from './entries.js';
import { assertAttributeUnclaimed } from './read-back.js';
import type { Target } from './target.js';
import { formatValue, refuseMissing } from './write-value.js';

/** Writes all that comes before the child elements of the element that has just been opened. */
export function writeAttributesAndText(target: Target, body: Body, owner: unknown): void {
  const { writer } = target;
  const { attributes, anyAttribute, text } = body;
  for (let i = 0; i < attributes.length; i++) {
    const value = formatField(target, attributes[i], owner);
    if (value === undefined || (target.omitsDefaults && String(value) === attributes[i].value.defaultText)) continue;
    writer.attribute(attributes[i].tag, value);
  }
  if (anyAttribute !== undefined) writeKeptAttributes(target, body, anyAttribute, owner);
  if (text !== undefined) writer.text(formatField(target, text, owner) ?? '', text.value.asCdata);
  if (body.mixed !== undefined) writer.keepVerbatim();
}

/** Gives `undefined` if the field has no value, and no text stands for that. */
function formatField(target: Target, { field, value: binding }: TextBinding, owner: unknown): PlainValue | undefined {
  target.field = field;
  const value = getField(field, owner);
  if (value !== undefined && value !== null) return formatValue(target, binding, value);
  if (field.required && binding.emptyText === undefined) refuseMissing(value);
  return binding.emptyText;
}

function writeKeptAttributes(target: Target, body: Body, field: Field, owner: unknown): void {
  target.field = field;
  const kept = toArray(entriesOf(field, getField(field, owner) ?? [])) as XmlAttribute[];
  const scope = documentOrderOf(body, owner)?.scope;
  for (const attribute of kept) {
    assertAttributeUnclaimed(target, body, attribute);
    declarePrefixInValue(target.writer, attribute.value, scope);
  }
  writeAttributes(target.writer, kept);
}
