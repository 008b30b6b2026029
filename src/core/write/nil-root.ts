import { ElementError } from '../../errors/errors.js';
import { bodyOf } from '../binding/content.js';
import { documentOrderOf } from '../binding/document-order.js';
import { getField, type ElementBinding, type ObjectContent } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { writeKeptAttributes } from './kept-attributes.js';
import { openElement } from './start-tag.js';
import type { Target } from './target.js';
import { resolveObject } from './write-object.js';
import { XSI_NIL } from './write-value.js';

/** Whether the `nilField` of the root's `@Root` is set. */
export function isNilRoot({ hierarchy, content }: ElementBinding, value: object): boolean {
  const nilField = detailOf(hierarchy!.base).root?.nilField;
  return nilField !== undefined && content.kind === 'object' && Reflect.get(value, nilField) === true;
}

export function writeNilRoot(target: Target, element: ElementBinding, value: object): void {
  const { content } = resolveObject(target, element, element.content as ObjectContent, value);
  const body = bodyOf(content);
  const anyAttribute = body?.anyAttribute;
  for (const field of content.kind === 'object' ? content.binding.storedFields : []) {
    const held = getField(field, value) as { length?: number } | null | undefined;
    if (held == null || held.length === 0 || field === anyAttribute) continue;
    target.field = field;
    throw new ElementError('It has a value, but the root is nil');
  }
  const order = anyAttribute && documentOrderOf(body, value);
  openElement(target, element, content, value, { type: content.type, order });
  if (anyAttribute) writeKeptAttributes(target, body, anyAttribute, value);
  target.writer.attribute(XSI_NIL, 'true');
  target.writer.close();
}
