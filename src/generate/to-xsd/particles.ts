// The part of a content model that stands for one field.
import { schemaOf, type Alternative, type Class, type Label, type XmlElement } from '../../index.js';
import { attribute, converted, element, setOccurs, simpleName, textTypeOf, valueElement } from './declarations.js';
import type { Place, Typing } from './declarations.js';
import { xsd } from './schema-document.js';
import { definitionOf, orText } from './simple-types.js';

export const anyElement = (namespace?: string): XmlElement => xsd('any', { namespace, processContents: 'skip' });

const oneOf = (choices: XmlElement[]): XmlElement => (choices.length > 1 ? xsd('choice', {}, ...choices) : choices[0]);

export function particleOf(outer: Place, label: Label): XmlElement {
  const place = { ...outer, scope: outer.scope.with(label.namespaces) };
  const minOccurs = Number(label.required && !label.mixed);
  if (label.kind === 'element') {
    return setOccurs(oneOf(label.alternatives.map((one) => valueElement(place, label, one, false))), { minOccurs });
  }
  if (label.inline)
    return setOccurs(entriesOf(place, label, label.alternatives), { minOccurs, maxOccurs: 'unbounded' });

  const wrapperOf = ({ wrapper = label.name }: Alternative): string => wrapper;
  const wrappers = [...new Set(label.alternatives.map(wrapperOf))].map((name) =>
    element(place, name, label, (inner) => {
      if (label.converter) return converted(inner, `${place.owner.name}.${label.field}`);
      const alternatives = label.alternatives.filter((one) => wrapperOf(one) === name);
      const entries = setOccurs(entriesOf(inner, label, alternatives), { minOccurs: 0, maxOccurs: 'unbounded' });
      const length = label.kind === 'array' && xsd('attribute', { name: 'length', type: 'xs:int', use: 'required' });
      return { definition: xsd('complexType', { mixed: label.mixed && 'true' }, xsd('sequence', {}, entries), length) };
    }),
  );
  return setOccurs(oneOf(wrappers), { minOccurs });
}

function entriesOf(place: Place, label: Label, alternatives: readonly Alternative[]): XmlElement {
  // Named elements beside a wildcard would make the content model ambiguous, which XML Schema forbids.
  if (alternatives.some(({ name }) => name === '*')) {
    if (alternatives.length > 1) {
      place.translation.warn(`${place.owner.name}.${label.field} takes any element, so its entries are not checked`);
    }
    return anyElement();
  }
  const isInner = !label.inline;
  return oneOf(
    alternatives.map((one) => {
      if (label.kind !== 'map') return valueElement(place, label, one, isInner);
      const placement = { ...label, namespace: isInner ? undefined : label.namespace };
      return element(place, one.name, placement, (inner) => mapEntry(inner, label, one));
    }),
  );
}

function mapEntry(place: Place, label: Label, entry: Alternative): Typing {
  const { type, value, attribute: isAttribute } = entry;
  const key = { name: entry.key!, type: entry.keyType! };
  const asAttribute = (part: Alternative, required: boolean): XmlElement | undefined =>
    attribute(place, { ...label, ...part, required, namespace: undefined, empty: undefined });
  const keyAttribute = isAttribute && asAttribute(key, true);
  if (isAttribute && definitionOf(type)) {
    if (value) return { definition: xsd('complexType', {}, keyAttribute, asAttribute({ name: value, type }, false)) };
    const base = simpleName(place, label, orText(textTypeOf(type), ''));
    const content = xsd('simpleContent', {}, xsd('extension', { base }, keyAttribute));
    return { definition: xsd('complexType', {}, content), nillable: true };
  }
  const parts = [...(isAttribute ? [] : [key]), { name: value ?? entryNameOf(type), type, nillable: true }];
  const elements = parts.map((part) => valueElement(place, label, part, true));
  return { definition: xsd('complexType', {}, xsd('sequence', {}, ...elements), keyAttribute) };
}

/** The element of a map's value that has been given no name is named after its type, or the nearest `@Root`. */
function entryNameOf(type: Alternative['type']): string {
  if (typeof type !== 'function') return 'string';
  if (definitionOf(type)) return type.name.replace(/^.(?!\p{Lu})/u, (first) => first.toLowerCase());
  for (let one: Class = type; one.prototype; one = Object.getPrototypeOf(one)) {
    if (schemaOf(one).isRoot) return schemaOf(one).name;
  }
  return schemaOf(type).name;
}
