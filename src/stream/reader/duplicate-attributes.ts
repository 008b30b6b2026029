// No attribute may appear twice in a tag. https://www.w3.org/TR/xml-names/#uniqAttrs
import type { XmlAttribute } from '../tree/xml-element.js';

/** Up to this many attributes are compared in pairs, and more go through a hash table. */
const MAX_PAIRWISE = 12;

/** The first attribute that has the name of an earlier one. */
export function findDuplicate(attributes: readonly XmlAttribute[]): XmlAttribute | undefined {
  if (attributes.length > MAX_PAIRWISE) return findDuplicateByHash(attributes);
  for (let i = 1; i < attributes.length; i++) {
    for (let j = 0; j < i; j++) {
      if (haveSameName(attributes[i], attributes[j])) return attributes[i];
    }
  }
  return undefined;
}

/** Until its prefix is resolved an attribute has no namespace, and is compared by its name as written. */
function haveSameName(first: XmlAttribute, second: XmlAttribute): boolean {
  if (first.namespace === '') return first.name === second.name;
  return first.localName === second.localName && first.namespace === second.namespace;
}

/**
 * Uses open addressing, because a `Set` costs more for each name as it grows into thousands. A slot holds an attribute's
 * index plus one, or 0 if it is free. Random seeds keep a document from choosing names that collide.
 */
function findDuplicateByHash(attributes: readonly XmlAttribute[]): XmlAttribute | undefined {
  const shift = Math.clz32(attributes.length) - 1;
  const table = new Uint32Array(1 << (32 - shift));
  const seeds = new Map<string, number>();
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const { namespace, name, localName } = attribute;
    if (!seeds.has(namespace)) seeds.set(namespace, (Math.random() * 2 ** 30) | 0);
    let slot = hashOf(namespace ? localName : name, seeds.get(namespace)!) >>> shift;
    while (table[slot] !== 0) {
      if (haveSameName(attribute, attributes[table[slot] - 1])) return attribute;
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = i + 1;
  }
  return undefined;
}

function hashOf(text: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(i), 0x9e3779b1);
  return hash;
}
