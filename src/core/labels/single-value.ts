// The Labels of attributes and text.
import type { AttributeOptions, TextOptions } from '../../annotations/options.js';
import type { Contact } from '../reflect/contact.js';
import { createLabel, type FieldLabel } from './label.js';

export function attributeLabel(contact: Contact, options: AttributeOptions): FieldLabel {
  const { name = contact.name, required, empty } = options;
  const type = contact.valueType(options.type);
  return createLabel(contact, { kind: 'attribute', name, type, required, empty, default: options.default });
}

export function anyAttributeLabel(contact: Contact): FieldLabel {
  return createLabel(contact, { kind: 'any-attribute', name: '*', type: Object, required: false });
}

export function textLabel(contact: Contact, options: TextOptions): FieldLabel {
  const { required, empty, data } = options;
  return createLabel(contact, { kind: 'text', name: '', type: contact.valueType(options.type), required, empty, data });
}
