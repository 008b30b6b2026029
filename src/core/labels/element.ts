import type { ElementOptions, UnionOptions } from '../../annotations/options.js';
import { ElementError, UnionError } from '../../errors/errors.js';
import type { Contact } from '../reflect/contact.js';
import { createLabel, type FieldLabel } from './label.js';

/** What a union decorator records. */
export interface Union<Options> extends UnionOptions {
  readonly alternatives: readonly Options[];
}

/** A union is required unless it says otherwise, or all its alternatives do. */
export function isUnionRequired(contact: Contact, { alternatives, required }: Union<{ required?: boolean }>): boolean {
  if (!alternatives?.length) throw new UnionError(`The union of ${contact.displayName} has no alternatives`);
  return required ?? alternatives.some((alternative) => alternative.required !== false);
}

export function elementLabel(contact: Contact, options: ElementOptions): FieldLabel {
  const type = contact.valueType(options.type);
  if (!contact.converter && [Array, Set, Map].includes(type as ArrayConstructor)) {
    throw new ElementError(`${contact.displayName} is a collection, but @Element binds one value`, {
      hint: 'Use @ElementList or @ElementMap, or listOf for values in one text.',
    });
  }
  return elementUnionLabel(contact, { alternatives: [{ ...options, type }] });
}

export function elementUnionLabel(contact: Contact, union: Union<ElementOptions>): FieldLabel {
  const required = isUnionRequired(contact, union);
  const alternatives = union.alternatives.map(({ name = contact.name, type, data, nillable }) => ({
    name,
    type: contact.resolve(type),
    data,
    nillable,
  }));
  const nillable = alternatives.find((alternative) => alternative.nillable)?.nillable;
  const { tagged } = union;
  return createLabel(contact, { kind: 'element', ...alternatives[0], nillable, required, alternatives, tagged });
}
