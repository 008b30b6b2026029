// Finds the class of a root element in a list, in the same time however long the list is.
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from './binder.js';
import type { ElementBinding } from './model.js';

interface IndexedRoot {
  readonly type: Class;
  readonly position: number;
  readonly tag: Tag;
}

interface RootIndex {
  readonly binder: Binder;
  readonly length: number;
  readonly byLocalName: ReadonlyMap<string, readonly IndexedRoot[]>;
}

/** By list. A list that serves two binders in turn is indexed again each time, which names no class anew. */
const indexes = new WeakMap<readonly Class[], RootIndex>();

export function rootIndexOf(binder: Binder, types: readonly Class[]): RootIndex {
  const index = indexes.get(types);
  return index?.binder === binder && index.length === types.length ? index : createIndex(binder, types);
}

export function findRoot(
  binder: Binder,
  types: readonly Class[],
  localName: string,
  namespace: string,
): ElementBinding | undefined {
  let found = lookUp(rootIndexOf(binder, types), localName, namespace);
  // The program may have changed the list since it was indexed.
  if (found === undefined || types[found.position] !== found.type) {
    found = lookUp(createIndex(binder, types), localName, namespace);
  }
  return found && binder.root(found.type);
}

function createIndex(binder: Binder, types: readonly Class[]): RootIndex {
  const byLocalName = new Map<string, IndexedRoot[]>();
  for (const [position, type] of types.entries()) {
    const tag = binder.rootTag(type);
    byLocalName.set(tag.localName, [...(byLocalName.get(tag.localName) ?? []), { type, position, tag }]);
  }
  const index = { binder, length: types.length, byLocalName };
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
