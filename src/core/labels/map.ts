import type { ElementMapOptions } from '../../annotations/options.js';
import { MAPS, mapsWithKeys } from '../binding/collections.js';
import type { Node } from '../binding/model.js';
import type { Site } from '../binding/site.js';
import { EntryContent } from '../content/entry-content.js';
import { Scalar } from '../content/scalar.js';
import { entryNameOf } from '../schema/class-detail.js';
import type { Contact } from '../schema/contact.js';
import { unionRequired, type Union } from './element.js';
import { createLabel, type Alternative, type BindableLabel } from './label.js';

export function mapLabel(contact: Contact, options: ElementMapOptions): BindableLabel {
  return mapUnionLabel(contact, { alternatives: [options] });
}

/** The first alternative says whether there is a wrapper, and names it for those that do not. */
export function mapUnionLabel(contact: Contact, union: Union<ElementMapOptions>): BindableLabel {
  const required = unionRequired(contact, union);
  const [first] = union.alternatives;
  const { inline = false, empty, name: firstWrapper = contact.name } = first;
  const alternatives = union.alternatives.map(({ entry = 'entry', value, attribute, data, ...options }) => {
    const [keyType, type] = [contact.resolve(options.keyType), contact.resolve(options.valueType)];
    const wrapper = inline ? undefined : (options.name ?? firstWrapper);
    return { name: entry, type, keyType, key: options.key ?? entryNameOf(keyType), value, attribute, data, wrapper };
  });
  const [{ name: entry, type, data }] = alternatives;
  const name = inline ? entry : firstWrapper;

  return createLabel(
    contact,
    { kind: 'map', name, type, entry, inline, empty, data, required, alternatives },
    (site, label) => {
      const { keyType } = alternatives[0];
      const transform = keyType === String ? undefined : site.binder.transformOf(keyType);
      const keys = transform && new Scalar(contact.title, transform, {}, undefined);
      site.addCollection(
        label,
        keys ? mapsWithKeys((key) => keys.accepts(key)) : MAPS,
        first.collection,
        (inner, field, alternative) => {
          const content = entryContent(inner.nested(), label, alternative);
          return inner.node(field, alternative.name, content, { isInner: !inline });
        },
      );
    },
  );
}

/** An entry is an element with two fields of its own, which are the two items of a `[key, value]` pair. */
function entryContent(site: Site, label: BindableLabel, form: Alternative): EntryContent {
  const { type, data, attribute } = form;
  const { converter } = label;
  const key = site.field(label, { key: 0, required: true });
  const value = site.field(label, { key: 1, required: false });
  const element = (field: typeof key, alternative: Alternative): Node =>
    site.element(field, alternative, { isInner: true, ...(field === value && { emptyIsNull: true, converter }) });

  if (attribute) site.addAttribute(key, form.key!, form.keyType!, { isInner: true });
  else site.addMember(key, [element(key, { name: form.key!, type: form.keyType! })]);

  if (!attribute || converter || !site.binder.transformOf(type)) {
    site.addMember(
      value,
      [element(value, { name: form.value ?? entryNameOf(type), type, data, nillable: true })],
      true,
    );
  } else if (form.value) {
    site.addAttribute(value, form.value, type, { isInner: true });
  } else {
    site.addText(value, type, { data });
    // An entry with no text is null, unless that is an empty string: then it takes `xsi:nil` to say so.
    const { isNeverEmpty } = site.body.text!.scalar;
    const isNil = (pair: unknown[]): true | undefined => (pair[1] == null && !isNeverEmpty) || undefined;
    site.addAttribute(site.field(label, { key: 2, required: false, get: isNil }), 'xsi:nil', Boolean, {
      isInner: true,
    });
  }
  return new EntryContent(site.layout);
}
