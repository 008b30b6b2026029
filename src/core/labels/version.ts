import type { VersionOptions } from '../../annotations/options.js';
import { readNumber } from '../../transform/numbers.js';
import type { Transform } from '../../transform/transform.js';
import type { Contact } from '../schema/contact.js';
import { createLabel, type BindableLabel } from './label.js';

/** The revision of a document that states none. */
export const FIRST_REVISION = 1;

/** Java writes a whole revision as `2.0`. */
const REVISION: Transform<number> = {
  read: readNumber,
  write: (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)),
};

export function versionLabel(contact: Contact, options: VersionOptions): BindableLabel {
  const { name = contact.name, revision = FIRST_REVISION, required = false } = options;
  return createLabel(contact, { kind: 'version', name, type: Number, required, revision }, (site, label) => {
    // What is written is the class's revision, whatever the field holds.
    const written = required || revision !== FIRST_REVISION ? revision : undefined;
    const field = site.field(label, { required: false, get: () => written, absent: () => FIRST_REVISION });
    site.addAttribute(field, name, REVISION, {});
  });
}
