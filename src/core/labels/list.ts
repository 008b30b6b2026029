import type { ElementListOptions } from '../../annotations/options.js';
import { TextError } from '../../errors/errors.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import { LISTS } from '../binding/collections.js';
import { entryNameOf } from '../schema/class-detail.js';
import type { Contact } from '../schema/contact.js';
import { unionRequired, type Union } from './element.js';
import { createLabel, type BindableLabel } from './label.js';

export function listLabel(contact: Contact, options: ElementListOptions): BindableLabel {
  return listUnionLabel(contact, { alternatives: [options] });
}

export function arrayLabel(contact: Contact, options: ElementListOptions): BindableLabel {
  return listUnionLabel(contact, { alternatives: [{ ...options, inline: false, nillable: true }] }, 'array');
}

export function anyElementLabel(contact: Contact): BindableLabel {
  return listUnionLabel(contact, { alternatives: [{ entry: '*', inline: true }], required: false }, 'any-element');
}

/** The first alternative says whether there is a wrapper, and names it for those that do not. */
export function listUnionLabel(
  contact: Contact,
  union: Union<ElementListOptions>,
  kind: 'list' | 'array' | 'any-element' = 'list',
): BindableLabel {
  const required = unionRequired(contact, union);
  const [first] = union.alternatives;
  const { inline = false, empty, name: wrapper = contact.name } = first;
  const alternatives = union.alternatives.map(({ entry, data, nillable, ...options }) => {
    const type = entry === '*' ? XmlElement : contact.resolve(options.type);
    return {
      name: entry ?? entryNameOf(type),
      type,
      data,
      nillable,
      wrapper: inline ? undefined : (options.name ?? wrapper),
    };
  });
  const [{ name: entry }] = alternatives;
  const { tagged } = union;
  const mixed = contact.declarations.some((declaration) => declaration.kind === 'Text');
  if (mixed && !tagged && alternatives.some(({ type }) => type === String || typeof type !== 'function')) {
    throw new TextError(`${contact.title} cannot tell its text from entries that may be strings`, {
      hint: 'Give the entries a class, or make the union { tagged: true }.',
    });
  }
  const name = inline ? entry : wrapper;
  const facts = { ...alternatives[0], kind, name, entry, inline, mixed, tagged, empty, required, alternatives };

  return createLabel(contact, facts, (site, label) => {
    site.addCollection(label, LISTS, first.collection, (inner, field, alternative) => {
      const converter = inline ? label.converter : undefined;
      const node = inner.element(field, alternative, { converter, isInner: !inline, emptyIsNull: kind === 'array' });
      // Java names such entries after its own types, as <integer>, and Simple XML reads them under any name.
      if (!inline && alternatives.length === 1 && !first.entry) inner.body.wildcard = node;
      return node;
    });
  });
}
