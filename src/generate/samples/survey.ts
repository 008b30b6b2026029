import type { XmlAttribute, XmlElement } from '../../index.js';
import { XSI, keyOf } from '../model/model.js';

/** What an element holds at most: only text, attributes too, or child elements. */
export enum Rank {
  Value,
  Attributes,
  Children,
}

/** The attributes that are data, which a hint at the schema is not. */
export function attributesOf({ attributes }: XmlElement): XmlAttribute[] {
  return attributes.filter(({ namespace, localName }) => namespace !== XSI || !/schemaLocation$/i.test(localName));
}

/** Whether the element says that it is nil, and nothing else. */
export function isNil(element: XmlElement): boolean {
  const isBare = !element.children.length && attributesOf(element).length === 1;
  return isBare && element.getAttribute('nil', XSI) === 'true';
}

function rankOf(parent: XmlElement, element: XmlElement): Rank {
  if (element.children.some((child) => typeof child !== 'string')) return Rank.Children;
  if (!attributesOf(element).length || isNil(element)) return Rank.Value;
  // An empty element inside one of its own name is a leaf of a tree, which might as well have had children.
  return keyOf(parent) === keyOf(element) && !element.text.trim() ? Rank.Children : Rank.Attributes;
}

/**
 * Sorts the elements of the samples into kinds. Those of one name are one kind wherever they stand, which finds
 * recursion, unless they differ in rank under different parents: an `<id>` may be text here, and a structure there.
 */
export class Survey {
  /** The prefix that the samples first use for a namespace. */
  readonly prefixes = new Map<string, string>();
  private readonly ranks = new Map<string, Rank>();
  private readonly kinds = new Map<string, XmlElement[]>();

  constructor(roots: readonly XmlElement[]) {
    const pairs: [parent: XmlElement | undefined, child: XmlElement][] = roots.map((root) => [undefined, root]);
    for (const [parent, element] of pairs) {
      for (const child of element.elements()) pairs.push([element, child]);
      for (const { name, namespace } of [element, ...element.attributes]) {
        if (name.includes(':') && !this.prefixes.has(namespace)) this.prefixes.set(namespace, name.split(':')[0]);
      }
      if (parent)
        this.ranks.set(placeOf(parent, element), Math.max(this.rankIn(parent, element), rankOf(parent, element)));
    }
    for (const [parent, element] of pairs) {
      if (parent && isNil(element)) continue;
      const key = this.rankIn(parent, element) + keyOf(element);
      if (!this.kinds.has(key)) this.kinds.set(key, []);
      this.kinds.get(key)!.push(element);
    }
  }

  /** The highest rank of the elements of this name, under parents of that name. */
  rankIn(parent: XmlElement | undefined, element: XmlElement): Rank {
    return parent ? (this.ranks.get(placeOf(parent, element)) ?? Rank.Value) : Rank.Children;
  }

  /** All the elements of the same kind: one array for each kind. */
  kindOf(parent: XmlElement | undefined, element: XmlElement): readonly XmlElement[] {
    return this.kinds.get(this.rankIn(parent, element) + keyOf(element))!;
  }
}

const placeOf = (parent: XmlElement, element: XmlElement): string => `${keyOf(parent)} ${keyOf(element)}`;
