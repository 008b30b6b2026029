// What `@Default` binds, and how.
import type { DefaultOptions } from '../../annotations/options.js';
import { ConstructorError } from '../../errors/errors.js';
import type { Class } from '../../transform/transform.js';
import { elementLabel } from '../labels/element.js';
import type { FieldLabel } from '../labels/label.js';
import { listLabel } from '../labels/list.js';
import { mapLabel } from '../labels/map.js';
import type { ClassDetail } from '../reflect/class-detail.js';
import { classOf, type Contact } from '../reflect/contact.js';
import type { ScannedMember } from './scanned-member.js';

/** Adds the members that one `@Default` binds. `instance` was made with no arguments, if that is possible. */
export function addDefaultMembers(
  members: Map<string, ScannedMember>,
  detail: ClassDetail,
  defaults: DefaultOptions,
  instance: object | undefined,
): void {
  if (!instance) throw new ConstructorError(`@Default needs ${detail.type.name} to be constructed with no arguments`);
  for (const key of defaultKeys(detail, defaults, instance)) {
    const member = members.get(key) ?? { declaringClass: detail, declarations: [] };
    // Setting each again puts decorated and undecorated members in one order.
    members.delete(key);
    members.set(key, { ...member, defaults });
  }
}

/** The fields of an instance, or the getters of a class and its ancestors that a setter or a `@Signature` goes with. */
function defaultKeys(detail: ClassDetail, { type }: DefaultOptions, instance: object): string[] {
  if (type !== 'property') {
    return Object.entries(instance).flatMap(([key, value]) => (typeof value === 'function' ? [] : [key]));
  }
  const parameters = detail.signatures().flat();
  return detail.lineage
    .flatMap((ancestor) => Object.entries(Object.getOwnPropertyDescriptors(ancestor.type.prototype)))
    .flatMap(([key, { get, set }]) => (get && (set || parameters.includes(key)) ? [key] : []));
}

/** An undecorated member has no metadata, so only its initial value can show its type. */
export function defaultLabel(contact: Contact, { required }: DefaultOptions): FieldLabel {
  const typeOf = (value: unknown): Class => {
    const type = classOf(value);
    if (!type) throw contact.unknownTypeError();
    return type;
  };
  const value = contact.initialValue;
  if (value instanceof Map) {
    const [[firstKey, firstValue] = []] = value;
    return mapLabel(contact, { required, keyType: typeOf(firstKey), valueType: typeOf(firstValue) });
  }
  if (Array.isArray(value) || value instanceof Set) {
    const [firstEntry] = value;
    return listLabel(contact, { required, type: typeOf(firstEntry) });
  }
  return elementLabel(contact, { required, type: typeOf(value) });
}
