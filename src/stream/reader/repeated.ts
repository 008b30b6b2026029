// No attribute may stand twice in a tag. https://www.w3.org/TR/xml-names/#uniqAttrs
import type { XmlAttribute } from '../tree/xml-element.js';

/** Up to this many are compared in pairs. */
const FEW = 12;

/** One whose prefix is yet to be resolved has no namespace, and is known by its name as written. */
function isSame(first: XmlAttribute, second: XmlAttribute): boolean {
  if (first.namespace === '') return first.name === second.name;
  return first.localName === second.localName && first.namespace === second.namespace;
}

/** The first attribute that is the same as an earlier one. */
export function findRepeated(attributes: readonly XmlAttribute[]): XmlAttribute | undefined {
  if (attributes.length > FEW) return findAmongMany(attributes);
  for (let i = 1; i < attributes.length; i++) {
    for (let j = 0; j < i; j++) if (isSame(attributes[i], attributes[j])) return attributes[i];
  }
  return undefined;
}

/**
 * A hash table of indexes, from 1. A `Set` costs more for each name as it grows into thousands. The seed keeps a document
 * from choosing names that collide.
 */
function findAmongMany(attributes: readonly XmlAttribute[]): XmlAttribute | undefined {
  const shift = Math.clz32(attributes.length) - 1;
  const table = new Uint32Array(1 << (32 - shift));
  const seeds = new Map<string, number>();
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const { namespace, name, localName } = attribute;
    if (!seeds.has(namespace)) seeds.set(namespace, (Math.random() * 2 ** 30) | 0);
    let slot = hashOf(namespace ? localName : name, seeds.get(namespace)!) >>> shift;
    for (; table[slot] !== 0; slot = (slot + 1) & (table.length - 1)) {
      if (isSame(attribute, attributes[table[slot] - 1])) return attribute;
    }
    table[slot] = i + 1;
  }
  return undefined;
}

function hashOf(text: string, hash: number): number {
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(i), 0x9e3779b1);
  return hash;
}
