import { UNSET, type Content, type ElementBinding } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { construct } from './construct.js';
import { keepNilAttributes } from './nil-attributes.js';
import type { Source } from './source.js';

/** The object for a nil root, if its `@Root` has a `nilField`. `null` would not say which root it is. */
export function createNilRoot(source: Source, { field, hierarchy }: ElementBinding, content: Content): unknown {
  const isRoot = field.label === undefined;
  const nilField = isRoot ? detailOf(hierarchy!.base).root?.nilField : undefined;
  if (nilField === undefined || content.kind !== 'object' || content.binding.isAbstract) return undefined;
  const object = source.claimRootInstance() ?? construct(source, content.type, source.reader.offset);
  if (object === UNSET) return object;
  const { layout } = content.binding;
  const { anyAttribute } = layout.body;
  if (anyAttribute) keepNilAttributes(source, layout, anyAttribute, object as object);
  return Object.assign(object as object, { [nilField]: true });
}
