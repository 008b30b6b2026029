import type { XmlAttribute, XmlElement } from '../../index.js';
import { groupBy } from '../model/group-by.js';
import { XSI, expandedName } from '../model/model.js';

/** What an element holds, from least to most. */
export enum Complexity {
  TextOnly,
  Attributes,
  Children,
}

/** An element of a sample, with its parent unless it is the root. */
export interface Occurrence {
  readonly element: XmlElement;
  readonly parent?: XmlElement;
}

/** The attributes that are data: all but `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`. */
export function dataAttributesOf({ attributes }: XmlElement): XmlAttribute[] {
  return attributes.filter(({ namespace, localName }) => namespace !== XSI || !/schemaLocation$/i.test(localName));
}

/** Whether the element has `xsi:nil="true"`, and no other attribute or content. */
export function isNil(element: XmlElement): boolean {
  const isBare = !element.children.length && dataAttributesOf(element).length === 1;
  return isBare && element.getAttribute('nil', XSI) === 'true';
}

/**
 * Sorts the elements of the samples into groups, each of which gets one type. Elements of one name share a group
 * wherever they stand, which is how recursion is found, unless their complexity differs under different parents:
 * an `<id>` may be text in one place and a structure in another.
 */
export class ElementGroups {
  /** For each namespace, the first prefix that the samples use. */
  readonly prefixes = new Map<string, string>();
  private readonly complexities = new Map<string, Complexity>();
  private readonly groups: Map<string, Occurrence[]>;

  constructor(roots: readonly XmlElement[]) {
    const occurrences = breadthFirst(roots);
    for (const occurrence of occurrences) {
      this.recordPrefixes(occurrence.element);
      const complexity = Math.max(this.complexityOf(occurrence), ownComplexityOf(occurrence));
      this.complexities.set(contextKeyOf(occurrence), complexity);
    }
    const withContent = occurrences.filter(({ element, parent }) => !parent || !isNil(element));
    this.groups = groupBy(withContent, (occurrence) => this.groupKeyOf(occurrence));
  }

  /** The highest complexity among the elements with the same name and the same parent's name. */
  complexityOf(occurrence: Occurrence): Complexity {
    return this.complexities.get(contextKeyOf(occurrence)) ?? Complexity.TextOnly;
  }

  /** The group of an element. Every member gets the same array. */
  groupOf(occurrence: Occurrence): readonly Occurrence[] {
    return this.groups.get(this.groupKeyOf(occurrence))!;
  }

  private groupKeyOf(occurrence: Occurrence): string {
    return `${this.complexityOf(occurrence)} ${expandedName(occurrence.element)}`;
  }

  private recordPrefixes(element: XmlElement): void {
    for (const { name, namespace } of [element, ...element.attributes]) {
      if (name.includes(':') && !this.prefixes.has(namespace)) this.prefixes.set(namespace, name.split(':')[0]);
    }
  }
}

function breadthFirst(roots: readonly XmlElement[]): Occurrence[] {
  const occurrences: Occurrence[] = roots.map((element) => ({ element }));
  // The loop also visits the occurrences that it adds.
  for (const { element: parent } of occurrences) {
    for (const element of parent.elements()) occurrences.push({ element, parent });
  }
  return occurrences;
}

function contextKeyOf({ element, parent }: Occurrence): string {
  return `${parent ? expandedName(parent) : ''} ${expandedName(element)}`;
}

function ownComplexityOf({ element, parent }: Occurrence): Complexity {
  // A root always needs a class.
  if (!parent || element.children.some((child) => typeof child !== 'string')) return Complexity.Children;
  if (!dataAttributesOf(element).length || isNil(element)) return Complexity.TextOnly;
  // An empty element inside one of the same name is the leaf of a recursive structure, and shares its parent's class.
  const isRecursiveLeaf = expandedName(parent) === expandedName(element) && !element.text.trim();
  return isRecursiveLeaf ? Complexity.Children : Complexity.Attributes;
}
