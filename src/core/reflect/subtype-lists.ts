// Each class of a family asks which of the classes in its ancestors' `@Subtypes` extend it. An index for each list keeps
// that from taking time in proportion to the square of the family's size.
import type { Class } from '../../transform/transform.js';

export type SubtypeList = () => readonly Class[];

interface ListIndex {
  /** Of the list when it was indexed. A program may add to it later. */
  readonly length: number;
  readonly byAncestor: Map<unknown, Class[]>;
}

const indexes = new WeakMap<SubtypeList, ListIndex>();

/** The classes of a list that extend `base`, directly or not. */
export function listedSubclasses(list: SubtypeList, base: Class): readonly Class[] {
  const listed = list();
  if (indexes.get(list)?.length !== listed.length) indexes.set(list, createIndex(listed));
  return indexes.get(list)!.byAncestor.get(base.prototype) ?? [];
}

function createIndex(listed: readonly Class[]): ListIndex {
  const byAncestor = new Map<unknown, Class[]>();
  for (const type of listed) {
    for (let ancestor = Object.getPrototypeOf(type.prototype); ancestor; ancestor = Object.getPrototypeOf(ancestor)) {
      if (!byAncestor.has(ancestor)) byAncestor.set(ancestor, []);
      byAncestor.get(ancestor)!.push(type);
    }
  }
  return { length: listed.length, byAncestor };
}
