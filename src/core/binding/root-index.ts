// Finds the class of a root element in a list, by its name.
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from './binder.js';
import type { ElementBinding } from './model.js';

interface IndexedRoot {
  readonly type: Class;
  readonly tag: Tag;
}

export interface RootIndex {
  readonly binder: Binder;
  /** A copy of the list, which the program may change between reads. */
  readonly types: readonly Class[];
  readonly byLocalName: ReadonlyMap<string, readonly IndexedRoot[]>;
}

/** By list. A list that serves two binders in turn is indexed again each time, which names no class anew. */
const indexes = new WeakMap<readonly Class[], RootIndex>();

export function rootIndexOf(binder: Binder, types: readonly Class[]): RootIndex {
  const index = indexes.get(types);
  return index?.binder === binder && isUnchanged(types, index.types) ? index : createIndex(binder, types);
}

export function findRoot(index: RootIndex, localName: string, namespace: string): ElementBinding | undefined {
  const found = lookUp(index, localName, namespace);
  return found && index.binder.root(found.type);
}

function isUnchanged(types: readonly Class[], indexed: readonly Class[]): boolean {
  if (types.length !== indexed.length) return false;
  for (let i = 0; i < types.length; i++) if (types[i] !== indexed[i]) return false;
  return true;
}

function createIndex(binder: Binder, types: readonly Class[]): RootIndex {
  const byLocalName = new Map<string, IndexedRoot[]>();
  for (const type of types) {
    const tag = binder.rootTag(type);
    byLocalName.set(tag.localName, [...(byLocalName.get(tag.localName) ?? []), { type, tag }]);
  }
  const index = { binder, types: [...types], byLocalName };
  indexes.set(types, index);
  return index;
}

function lookUp({ byLocalName }: RootIndex, localName: string, namespace: string): IndexedRoot | undefined {
  const sameName = byLocalName.get(localName);
  if (sameName === undefined || sameName.length === 1) return sameName?.[0];
  return (
    sameName.find(({ tag }) => tag.namespace === namespace) ??
    sameName.find(({ tag }) => tag.namespace === undefined) ??
    sameName[0]
  );
}
