// Values that are written as text, and values that are missing.
import { TransformError, ValueRequiredError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { XSI } from '../../stream/namespaces.js';
import { Tag } from '../../stream/writer/tag.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { isPrintedPlainly } from '../../transform/numbers.js';
import { isAbstractClass, isNeverEmpty } from '../binding/content.js';
import { TYPED_TAGS, type InstanceNotes } from '../binding/instance-notes.js';
import type { ElementBinding, Member, ValueBinding } from '../binding/model.js';
import { isBlankFor, unfitValueError } from '../binding/value-binding.js';
import { classOf } from '../reflect/contact.js';
import { openElement } from './start-tag.js';
import type { Target } from './target.js';
import { openTypedNil } from './typed-tag.js';
import { findTypedText } from './typed-text.js';

export const XSI_NIL = /* @__PURE__ */ new Tag('nil', XSI, 'xsi');

/** For an element that `isLeaf`. */
export function writeLeaf(target: Target, element: ElementBinding, value: unknown): void {
  const { writer } = target;
  const binding = element.value!;
  const mayHaveType = binding.simpleSubtypes !== undefined && (target.owner as InstanceNotes | undefined)?.[TYPED_TAGS];
  if (mayHaveType) return writeValueElement(target, element, binding, value);
  writer.beginLeaf(element.tag);
  writer.endLeaf(formatValue(target, binding, value));
}

export function writeValueElement(
  target: Target,
  element: ElementBinding,
  binding: ValueBinding,
  value: unknown,
): void {
  const { writer } = target;
  const typed = binding.simpleSubtypes && findTypedText(target, element, binding, value);
  // A simple value has a class to name only in an element of the type `Object`.
  const type = element.hierarchy && classOf(value);
  if (!openElement(target, element, binding, value, { type, needed: typed?.declarations })) return;
  writer.text(typed ? typed.finishTag() : formatValue(target, binding, value), binding.asCdata);
  writer.close();
}

/** Whether the writer can take the value as it is, with no call of the transform. */
function isPlainValue(binding: ValueBinding, value: unknown): value is PlainValue {
  return typeof value === 'string' ? binding.isString : binding.isNumber && isPrintedPlainly(value);
}

/** The start tag must be open or waiting, as a qualified name may need a declaration on it. */
export function formatValue(target: Target, binding: ValueBinding, value: unknown): PlainValue {
  if (isPlainValue(binding, value)) return value;
  let text: string;
  try {
    text = binding.transform.write(value, target.writer);
  } catch (cause) {
    throw unfitValueError(value, cause);
  }
  if (typeof text !== 'string') throw new TransformError(`The transform gave ${show(text)}, not text`);
  const { emptyText } = binding;
  if ((emptyText !== undefined && text === emptyText) || isBlankFor(binding, text))
    refuseAsNoValue(binding, value, text);
  return text;
}

function refuseAsNoValue({ emptyText }: ValueBinding, value: unknown, text: string): never {
  const hint = text === emptyText ? undefined : 'If the transform reads blank text, give it { acceptsEmpty: true }.';
  throw new TransformError(`${show(value)} is written as ${show(text)}, which reads as no value`, { hint });
}

/** Whether a member with no value has an element all the same. If it has none and is required, that is refused. */
export function isWrittenAsNull({ field, writesNull, repeats, elements }: Member, value: null | undefined): boolean {
  if (writesNull || (value === null && !repeats && elements.some(({ nillable }) => nillable))) return true;
  return field.required ? refuseMissing(value) : false;
}

export function writeNull(target: Target, element: ElementBinding): void {
  const { writer } = target;
  const { content } = element;
  if (!element.nillable) refuseMissing(null);
  const mayNameType = content.kind === 'value' ? content.simpleSubtypes : isAbstractClass(content);
  if (mayNameType) openTypedNil(target, element);
  else writer.open(element.tag);
  const isEmptyEnough = element.emptyIsNull && isNeverEmpty(content);
  if (!isEmptyEnough) writer.attribute(XSI_NIL, 'true');
  writer.close();
}

export function refuseMissing(value: null | undefined | []): never {
  const remedy = value === null ? 'nillable: true' : 'required: false';
  throw new ValueRequiredError(`It is required, but is ${Array.isArray(value) ? 'empty' : value}`, {
    hint: `Give it a value, or declare the field with { ${remedy} }.`,
  });
}
