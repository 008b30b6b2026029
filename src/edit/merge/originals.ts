// Which element of the source each value was read from.
import type { ClassBinding, Field } from '../../core/binding/model.js';
import type { Reread } from '../reread.js';
import type { SourceElement } from '../source/source-element.js';
import { contentKeyOf, entryKeyOf } from '../written/content-key.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Original } from './context.js';
import { isList, type Group } from './groups.js';
import { Queues } from './queues.js';

const ORDERED_COLLECTIONS: readonly unknown[] = [undefined, Array, Set, Map, Object];

/** In the order of the values. A value that the document did not have, such as an initial one, is left out. */
export function originalsOf(group: Group, reread: Reread): Original[] {
  const { sources, bases, binding } = group;
  if (binding && isList(group) && sources.length > 0 && !isInDocumentOrder(group)) return pairByContent(group, reread);
  const paired = sources.length < bases.length ? bases.slice(0, sources.length) : bases;
  return paired.map((base, index) => ({ source: sources[index], base }));
}

/** As {@link isInDocumentOrder}, but it reads the elements again where their order is in doubt. */
export function isProvenInOrder(group: Group, reread: Reread): boolean {
  const { sources, bases } = group;
  if (sources.length !== bases.length) return false;
  const isReadFrom = (value: WrittenElement | undefined, index: number): boolean =>
    value !== undefined && contentKeyOf(value) === contentKeyOf(bases[index]);
  return isInDocumentOrder(group) || rereadAll(group, reread).every(isReadFrom);
}

/** Whether each entry was read from the element of the source that has its index. */
function isInDocumentOrder({ sources, bases }: Group): boolean {
  return sources.length === bases.length && (bases.length < 2 || !mayBeReordered(bases[0]));
}

/** Whether anything but reading may have decided the order of the entries that start with this one. */
function mayBeReordered(first: WrittenElement): boolean {
  const { binding, parent } = first;
  if (binding === undefined) return false;
  const { contact, collectionType = contact.initialValue?.constructor } = binding.field.label;
  if (!ORDERED_COLLECTIONS.includes(collectionType)) return true;
  // A plain object puts whole numbers before its other keys.
  const mayBePlainObject = binding.content.kind === 'entry' && collectionType !== Map;
  if (mayBePlainObject && /(^|\x03)\d+\x04?$/.test(entryKeyOf(first))) return true;
  for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
    const declared = ancestor.binding?.content;
    const contents = [declared, ancestor.content];
    if (contents.some((content) => content?.kind === 'object' && runsUserCode(content.binding))) return true;
  }
  return false;
}

function runsUserCode({ type, callbacks, signatures, storedFields }: ClassBinding): boolean {
  const hasAccessor = ({ key, set }: Field): boolean => set !== undefined || key in type.prototype;
  const { Commit, Resolve, Replace } = callbacks;
  return [Commit, Resolve, Replace, signatures].some(({ length }) => length > 0) || storedFields.some(hasAccessor);
}

function rereadAll({ sources, claimOf }: Group, reread: Reread): (WrittenElement | undefined)[] {
  return sources.map((element) => {
    const { source, outerScope, start, end } = element;
    return reread(source, outerScope, source.text.slice(start, end), claimOf(element)!);
  });
}

/** Reads each element again, and finds the entry with the same content. Those left over are paired in order. */
function pairByContent(group: Group, reread: Reread): Original[] {
  const { sources, bases } = group;
  const values = rereadAll(group, reread);
  const unpaired = new Queues(values.keys(), (index) => values[index] && contentKeyOf(values[index]));
  const indexes = bases.map((base) => unpaired.take(contentKeyOf(base)));

  const originals = bases.map((base) => ({ base, duplicates: [] as SourceElement[] }));
  const originalsByKey = new Map(
    originals
      .filter((_, position) => indexes[position] !== undefined)
      .map((original) => [entryKeyOf(original.base), original]),
  );
  const paired = new Set(indexes);
  const leftOver: number[] = [];
  for (const [index, value] of values.entries()) {
    if (paired.has(index)) continue;
    const twin = sources.length > bases.length && value ? originalsByKey.get(entryKeyOf(value)) : undefined;
    if (twin) twin.duplicates.push(sources[index]);
    else leftOver.push(index);
  }

  leftOver.reverse();
  const found = originals.flatMap((original, position) => {
    const index = indexes[position] ?? leftOver.pop();
    return index === undefined ? [] : { ...original, source: sources[index] };
  });
  // An entry that the user's code has dropped goes when its list is changed, as it would from what `write` gives.
  const dropped = leftOver
    .reverse()
    .flatMap((index) => (values[index] ? { source: sources[index], base: values[index] } : []));
  return dropped.length === 0 ? found : [...found, ...dropped].sort((a, b) => a.source.position - b.source.position);
}
