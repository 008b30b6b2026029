import type { AttributeOptions } from '../../annotations/options.js';
import type { Contact } from '../schema/contact.js';
import { createLabel, type BindableLabel } from './label.js';

export function attributeLabel(contact: Contact, options: AttributeOptions): BindableLabel {
  const { name = contact.name, required, empty } = options;
  const type = contact.valueType(options.type);
  return createLabel(contact, { kind: 'attribute', name, type, required, empty }, (site, label) => {
    site.addAttribute(site.field(label), name, type, { empty });
  });
}
