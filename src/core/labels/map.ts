import type { ElementMapOptions } from '../../annotations/options.js';
import { entryNameOf } from '../reflect/class-detail.js';
import type { Contact } from '../reflect/contact.js';
import { isUnionRequired, type Union } from './element.js';
import { createLabel, type FieldLabel } from './label.js';

export function mapLabel(contact: Contact, options: ElementMapOptions): FieldLabel {
  return mapUnionLabel(contact, { alternatives: [options] });
}

/** The first alternative says whether there is a wrapper, and names it for those that do not. */
export function mapUnionLabel(contact: Contact, union: Union<ElementMapOptions>): FieldLabel {
  const required = isUnionRequired(contact, union);
  const [first] = union.alternatives;
  const { inline = false, empty, name: firstWrapper = contact.name } = first;
  const alternatives = union.alternatives.map(({ entry = 'entry', value, attribute, data, ...options }) => {
    const keyType = contact.resolve(options.keyType);
    const type = contact.resolve(options.valueType);
    const key = options.key ?? entryNameOf(keyType);
    const wrapper = inline ? undefined : (options.name ?? firstWrapper);
    return { name: entry, type, keyType, key, value, attribute, data, wrapper };
  });
  const [{ name: entry, type, data }] = alternatives;
  const name = inline ? entry : firstWrapper;
  return createLabel(
    contact,
    { kind: 'map', name, type, entry, inline, empty, data, required, alternatives },
    { collectionType: first.collection },
  );
}
