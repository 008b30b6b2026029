import type { VersionOptions } from '../../annotations/options.js';
import type { Contact } from '../reflect/contact.js';
import { createLabel, type FieldLabel } from './label.js';

/** The revision of a document that states none. */
export const FIRST_REVISION = 1;

export function versionLabel(contact: Contact, options: VersionOptions): FieldLabel {
  const { name = contact.name, revision = FIRST_REVISION, required = false } = options;
  return createLabel(contact, { kind: 'version', name, type: Number, required, revision });
}
