import type { ElementListOptions, WildcardOptions } from '../../annotations/options.js';
import { TextError } from '../../errors/errors.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import { entryNameOf } from '../reflect/class-detail.js';
import type { Contact } from '../reflect/contact.js';
import { isUnionRequired, type Union } from './element.js';
import { createLabel, type FieldLabel } from './label.js';

export function listLabel(contact: Contact, options: ElementListOptions): FieldLabel {
  return listUnionLabel(contact, { alternatives: [options] });
}

export function arrayLabel(contact: Contact, options: ElementListOptions): FieldLabel {
  return listUnionLabel(contact, { alternatives: [{ ...options, inline: false, nillable: true }] }, 'array');
}

export function anyElementLabel(contact: Contact, options: WildcardOptions): FieldLabel {
  const union = { ...options, alternatives: [{ entry: '*', inline: true }], required: false };
  return listUnionLabel(contact, union, 'any-element');
}

/** The first alternative says whether there is a wrapper, and names it for those that do not. */
export function listUnionLabel(
  contact: Contact,
  union: Union<ElementListOptions> & WildcardOptions,
  kind: 'list' | 'array' | 'any-element' = 'list',
): FieldLabel {
  const required = isUnionRequired(contact, union);
  const [first] = union.alternatives;
  const { inline = false, empty, name: firstWrapper = contact.name } = first;
  const alternatives = union.alternatives.map(({ entry, data, nillable, ...options }) => {
    const type = entry === '*' ? XmlElement : contact.resolve(options.type);
    const wrapper = inline ? undefined : (options.name ?? firstWrapper);
    return { name: entry ?? entryNameOf(type), type, data, nillable, wrapper };
  });
  const { tagged, follows, precedes } = union;
  const mixed = contact.declarations.some((declaration) => declaration.kind === 'Text');
  const mayHoldStrings = alternatives.some(({ type }) => type === String || typeof type !== 'function');
  if (mixed && !tagged && mayHoldStrings) {
    throw new TextError(`${contact.displayName} cannot tell its text from entries that may be strings`, {
      hint: 'Give the entries a class, or make the union { tagged: true }.',
    });
  }
  const entry = alternatives[0].name;
  const name = inline ? entry : firstWrapper;
  // Java names such entries after its own types, as <integer>, and Simple XML reads them under any name.
  const takesAnyEntryName = !inline && alternatives.length === 1 && !first.entry;
  const collectionType = union.alternatives.find(({ collection }) => collection)?.collection;
  return createLabel(
    contact,
    { ...alternatives[0], kind, name, entry, inline, mixed, tagged, empty, required, alternatives, follows, precedes },
    { collectionType, takesAnyEntryName },
  );
}
