import { LISTS } from '../binding/collections.js';
import type { Contact } from '../schema/contact.js';
import { createLabel, type BindableLabel } from './label.js';

export function anyAttributeLabel(contact: Contact): BindableLabel {
  return createLabel(contact, { kind: 'any-attribute', name: '*', type: Object, required: false }, (site, label) => {
    site.body.anyAttribute = site.field(label, { collection: LISTS, absent: () => [] });
  });
}
