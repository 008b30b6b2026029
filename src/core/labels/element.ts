import type { ElementOptions, UnionOptions } from '../../annotations/options.js';
import { ElementError, UnionError } from '../../errors/errors.js';
import type { Contact } from '../schema/contact.js';
import { createLabel, type BindableLabel } from './label.js';

/** What a union decorator records. */
export interface Union<Options> extends UnionOptions {
  readonly alternatives: readonly Options[];
}

/** A union is required unless it says otherwise, or all its alternatives do. */
export function unionRequired(contact: Contact, { alternatives, required }: Union<{ required?: boolean }>): boolean {
  if (!alternatives?.length) throw new UnionError(`The union of ${contact.title} has no alternatives`);
  return required ?? alternatives.some((alternative) => alternative.required !== false);
}

export function elementLabel(contact: Contact, options: ElementOptions): BindableLabel {
  const type = contact.valueType(options.type);
  if (!contact.converter && [Array, Set, Map].includes(type as ArrayConstructor)) {
    throw new ElementError(`${contact.title} is a collection, but @Element binds one value`, {
      hint: 'Use @ElementList or @ElementMap, or listOf for values in one text.',
    });
  }
  return elementUnionLabel(contact, { alternatives: [{ ...options, type }] });
}

export function elementUnionLabel(contact: Contact, union: Union<ElementOptions>): BindableLabel {
  const required = unionRequired(contact, union);
  const alternatives = union.alternatives.map(({ name = contact.name, type, data, nillable }) => {
    return { name, type: contact.resolve(type), data, nillable };
  });
  const nillable = alternatives.find((alternative) => alternative.nillable)?.nillable;
  const facts = { ...alternatives[0], nillable, required, alternatives, tagged: union.tagged };
  return createLabel(contact, { kind: 'element', ...facts }, (site, label) => {
    const field = site.field(label);
    site.addMember(
      field,
      alternatives.map((alternative) => site.element(field, alternative, { converter: label.converter })),
    );
  });
}
