import { ElementError } from '../../errors/errors.js';
import { getField, type ElementBinding, type ObjectContent } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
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
  for (const field of content.kind === 'object' ? content.binding.storedFields : []) {
    const held = getField(field, value) as { length?: number } | null | undefined;
    if (held == null || held.length === 0) continue;
    target.field = field;
    throw new ElementError('It has a value, but the root is nil');
  }
  openElement(target, element, content, value, { type: content.type });
  target.writer.attribute(XSI_NIL, 'true');
  target.writer.close();
}
