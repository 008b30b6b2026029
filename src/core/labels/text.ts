import type { TextOptions } from '../../annotations/options.js';
import type { Contact } from '../schema/contact.js';
import { createLabel, type BindableLabel } from './label.js';

export function textLabel(contact: Contact, options: TextOptions): BindableLabel {
  const { required, empty, data } = options;
  const type = contact.valueType(options.type);
  return createLabel(contact, { kind: 'text', name: '', type, required, empty, data }, (site, label) => {
    site.addText(site.field(label), type, { empty, data });
  });
}
