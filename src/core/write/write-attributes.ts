import type { PlainValue } from '../../stream/writer/text-sink.js';
import { getField, type Body, type TextBinding } from '../binding/model.js';
import { writeKeptAttributes } from './kept-attributes.js';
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
