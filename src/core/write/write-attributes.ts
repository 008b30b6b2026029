import type { PlainValue } from '../../stream/writer/text-sink.js';
import { type AttributeBinding, type Body, type TextBinding } from '../binding/model.js';
import { writeKeptAttributes } from './kept-attributes.js';
import type { Target } from './target.js';
import { findOwnTypedText } from './typed-text.js';
import { formatValue, refuseMissing } from './write-value.js';

/** Writes all that comes before the child elements of the element that has just been opened. */
export function writeAttributesAndText(target: Target, body: Body, owner: unknown): void {
  const { attributes, anyAttribute, text } = body;
  for (let i = 0; i < attributes.length; i++)
    writeAttribute(target, attributes[i], target.load(attributes[i].field, owner));
  if (anyAttribute !== undefined) writeKeptAttributes(target, body, anyAttribute, owner);
  if (text !== undefined) writeOwnText(target, text, target.load(text.field, owner));
  if (body.mixed !== undefined) target.writer.keepVerbatim();
}

/** Whether nothing is written, and nothing refused, for an attribute whose field is `undefined`. */
export function isOptionalAttribute({ field, value }: AttributeBinding): boolean {
  return !field.required && value.emptyText === undefined;
}

export function writeAttribute(target: Target, attribute: AttributeBinding, value: unknown): void {
  const text = formatField(target, attribute, value);
  const isOmitted = text === undefined || (target.omitsDefaults && String(text) === attribute.value.defaultText);
  if (!isOmitted) target.writer.attribute(attribute.tag, text);
}

export function writeOwnText(target: Target, text: TextBinding, value: unknown): void {
  const typed = text.value.simpleSubtypes && findOwnTypedText(target, text, target.owner as object);
  target.writer.text(typed?.finishTag() ?? formatField(target, text, value) ?? '', text.value.asCdata);
}

/** Gives `undefined` if the field has no value, and no text stands for that. */
function formatField(target: Target, { field, value: binding }: TextBinding, value: unknown): PlainValue | undefined {
  target.field = field;
  if (value !== undefined && value !== null) return formatValue(target, binding, value);
  if (field.required && binding.emptyText === undefined) refuseMissing(value);
  return binding.emptyText;
}
