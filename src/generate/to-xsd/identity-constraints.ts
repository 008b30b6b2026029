// A class's keys go on each element that has the class as its type. A schema may have a key's name only once, so the
// copies are told apart, and each `keyref` is linked to its key, when all declarations have been made.
import { parseKey } from '../../core/validation/parse-key.js';
import type { KeyPath, NameTest } from '../../core/validation/rules.js';
import type { IdentityConstraint, NamespaceOptions, XmlElement } from '../../index.js';
import { NamePool } from '../model/words.js';
import type { Place, Translation } from './declarations.js';
import { xsd, type SchemaDocument } from './schema-document.js';

/** `place` is inside the element, and `prefixes` are those that its class declares. */
export function declareKey(place: Place, key: IdentityConstraint, prefixes: readonly NamespaceOptions[]): XmlElement {
  const { kind, name, refer, selector, fields } = parseKey(key, place.scope.namespace, prefixes);
  const spellName = ({ namespace, localName = '*' }: NameTest): string =>
    place.document.qualify(namespace ?? '', localName);
  const spellPath = ({ isDeep, steps, attribute }: KeyPath): string => {
    const parts = [...steps.map(spellName), ...(attribute ? [`@${spellName(attribute)}`] : [])];
    return `${isDeep ? './/' : ''}${parts.join('/') || '.'}`;
  };
  const xpathOf = (paths: readonly KeyPath[]): { xpath: string } => ({ xpath: paths.map(spellPath).join('|') });
  return xsd(
    kind,
    { name, refer },
    xsd('selector', xpathOf(selector)),
    ...fields.map(({ paths }) => xsd('field', xpathOf(paths))),
  );
}

interface PlacedKey {
  readonly key: XmlElement;
  readonly declaredName: string;
  /** The declaration of the element that has the key. */
  readonly element: XmlElement;
  readonly document: SchemaDocument;
}

const KINDS = ['key', 'unique', 'keyref'];

const subtreeOf = (node: XmlElement): XmlElement[] => [node, ...node.elements().flatMap(subtreeOf)];

export function linkKeys(translation: Translation): void {
  const { all } = translation.documents;
  const placed = all.flatMap(nameKeysIn);
  const references = placed.filter(({ key }) => key.localName === 'keyref');
  if (references.length === 0) return;

  const links = linksBetween(all);
  for (const { key, declaredName, element, document } of references) {
    const refer = key.getAttribute('refer');
    const inside = reachedFrom(element, links);
    const named = placed.filter((other) => other.key.localName !== 'keyref' && other.declaredName === refer);
    const own = named.filter((other) => other.element === element);
    const targets = own.length ? own : named.filter((other) => inside.has(other.element));
    if (targets.length === 1) {
      key.setAttribute('refer', document.refer(targets[0].document, targets[0].key.getAttribute('name')!));
    } else {
      const holders = targets.length ? 'more than one element' : 'no element';
      translation.warn(`The keyref ${declaredName} is left out, as ${holders} in its scope has the key ${refer}`);
      element.children.splice(element.children.indexOf(key), 1);
    }
  }
}

function nameKeysIn(document: SchemaDocument): PlacedKey[] {
  const names = new NamePool([]);
  return document.components.flatMap(subtreeOf).flatMap((element) => {
    const keys = element.elements().filter(({ localName }) => KINDS.includes(localName));
    return keys.map((key) => {
      const declaredName = key.getAttribute('name')!;
      // A class may give its key any name, but a schema only an NCName.
      const name = declaredName.replace(/[^\p{L}\d_.-]+/gu, '_').replace(/^(?![\p{L}_])/u, '_');
      key.setAttribute('name', names.take([name]));
      return { key, declaredName, element, document };
    });
  });
}

/** Gives the parts of a schema that a part leads to: its children, what it refers to, and its derived types. */
type Links = (node: XmlElement) => XmlElement[];

function linksBetween(documents: readonly SchemaDocument[]): Links {
  const components = new Map<string, XmlElement>();
  const derived = new Map<string, XmlElement[]>();
  for (const { components: own, namespace, prefix } of documents) {
    for (const component of own) {
      components.set(`${component.localName} ${namespace && `${prefix}:`}${component.getAttribute('name')}`, component);
      const base = component.elements()[0]?.elements()[0]?.getAttribute('base');
      if (base) derived.set(base, [...(derived.get(base) ?? []), component]);
    }
  }
  const names = new Map([...components].map(([key, component]) => [component, key.split(' ')[1]]));
  const withDerived = (type: XmlElement | undefined): XmlElement[] =>
    type ? [type, ...(derived.get(names.get(type)!) ?? []).flatMap(withDerived)] : [];
  return (node) =>
    [
      ...node.elements(),
      ...withDerived(components.get(`complexType ${node.getAttribute('type')}`)),
      components.get(`complexType ${node.getAttribute('base')}`),
      components.get(`${node.localName} ${node.getAttribute('ref')}`),
    ].filter((linked) => linked !== undefined);
}

function reachedFrom(element: XmlElement, links: Links): Set<XmlElement> {
  const reached = new Set([element]);
  for (const node of reached) for (const linked of links(node)) reached.add(linked);
  return reached;
}
