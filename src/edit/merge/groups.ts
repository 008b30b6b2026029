// The children of one element in its three versions, sorted by the field that they belong to.
import type { ElementBinding } from '../../core/binding/model.js';
import { claimsOf } from '../claims.js';
import type { SourceElement } from '../source/source-element.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Original } from './context.js';

/** The children of one field. In a converted element they are those of one name, and in a kept one all of them. */
export interface Group {
  /** That of one of its elements, if the parent has a body. */
  readonly binding: ElementBinding | undefined;
  readonly sources: readonly SourceElement[];
  readonly bases: readonly WrittenElement[];
  readonly edited: readonly WrittenElement[];
  /** The binding of one of `sources`. */
  claimOf(source: SourceElement): ElementBinding | undefined;
}

/** The index of a field, or else a local name. */
type GroupKey = number | string;

/** In the order of writing. A child of the source that the model does not know is in none of them. */
export function groupChildren({ source, base }: Original, edited?: WrittenElement): Group[] {
  const { body, isKept } = base;
  const claims = body ? claimsOf(body, source.namespace, source.children) : [];
  const claimOf = ({ position }: SourceElement): ElementBinding | undefined => claims[position];
  const nameKeyOf = (localName: string): string => (isKept ? '' : localName);
  const keyOf = ({ binding, localName }: WrittenElement): GroupKey => binding?.field.index ?? nameKeyOf(localName);

  const editedByKey = partition(edited?.children ?? [], keyOf);
  const basesByKey = partition(base.children, keyOf);
  const sourcesByKey = partition(source.children, (child) =>
    body ? claimOf(child)?.field.index : nameKeyOf(child.localName),
  );
  const claimedKeys = [...sourcesByKey.keys()].filter((key) => typeof key === 'number');
  const keys = new Set([...editedByKey.keys(), ...basesByKey.keys(), ...claimedKeys]);
  const groups = [...keys].map((key): Group => {
    const [sources, bases, edited] = [
      sourcesByKey.get(key) ?? [],
      basesByKey.get(key) ?? [],
      editedByKey.get(key) ?? [],
    ];
    const example: WrittenElement | undefined = edited[0] ?? bases[0];
    return { binding: example ? example.binding : claimOf(sources[0]), sources, bases, edited, claimOf };
  });
  return groups.sort((a, b) => (a.binding?.field.index ?? 0) - (b.binding?.field.index ?? 0));
}

/** Neighbours mostly have one key, so they are taken in runs. */
function partition<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, readonly Item[]> {
  const groups = new Map<Key, Item[]>();
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const key = keyOf(items[start]);
    while (end < items.length && keyOf(items[end]) === key) end++;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, items.slice(start, end));
    else for (let index = start; index < end; index++) group.push(items[index]);
  }
  return groups;
}

export function isUnchanged({ bases, edited }: Group): boolean {
  return bases.length === edited.length && bases.every((base, index) => base.isSame(edited[index]));
}

export function isList({ binding }: Group): boolean {
  return binding?.repeats ?? true;
}
