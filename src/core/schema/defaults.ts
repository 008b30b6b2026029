// What `@Default` binds, and how.
import type { DefaultOptions } from '../../annotations/options.js';
import { elementLabel } from '../labels/element.js';
import type { BindableLabel } from '../labels/label.js';
import { listLabel } from '../labels/list.js';
import { mapLabel } from '../labels/map.js';
import type { Class } from '../../transform/transform.js';
import type { ClassDetail } from './class-detail.js';
import { classOf, type Contact } from './contact.js';

/** The fields of an instance, or the getter and setter pairs of a class and its ancestors. */
export function defaultMembers(
  detail: ClassDetail,
  { type }: DefaultOptions,
  probe: () => object | undefined,
): string[] {
  if (type !== 'property') {
    return Object.entries(probe() ?? {}).flatMap(([key, value]) => (typeof value === 'function' ? [] : [key]));
  }
  return detail.lineage
    .flatMap((ancestor) => Object.entries(Object.getOwnPropertyDescriptors(ancestor.type.prototype)))
    .flatMap(([key, { get, set }]) => (get && set ? [key] : []));
}

/** An undecorated member has no metadata, so only its initial value can show its type. */
export function defaultLabel(contact: Contact, { required }: DefaultOptions): BindableLabel {
  const typeOf = (value: unknown): Class => {
    const type = classOf(value);
    if (!type) throw contact.untyped();
    return type;
  };
  const value = contact.initialValue;
  if (value instanceof Map) {
    const [keyType, valueType] = ([...value][0] ?? [undefined]).map(typeOf);
    return mapLabel(contact, { required, keyType, valueType });
  }
  if (Array.isArray(value) || value instanceof Set)
    return listLabel(contact, { required, type: typeOf([...value][0]) });
  return elementLabel(contact, { required, type: typeOf(value) });
}
