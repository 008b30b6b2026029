// Which entry of a list has which `TypedTag`. Equal simple values cannot be told apart, so this is worked out from what
// the list held when it was read.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { TypedEntry, TypedTag } from './instance-notes.js';

/** By index. */
type Tags = (TypedTag | undefined)[];

/** The tag of each entry that a list has now. It throws where that cannot be known. */
export function tagsOfEntries(read: readonly TypedEntry[], entries: readonly unknown[], listName = 'The list'): Tags {
  return tagsInPlace(read, entries) ?? tagsAfterSplice(read, entries) ?? tagsByValue(read, entries, listName);
}

/** For a list in which one entry has been set, or several have been set to values that it did not have. */
function tagsInPlace(read: readonly TypedEntry[], entries: readonly unknown[]): Tags | undefined {
  if (read.length !== entries.length) return undefined;
  const changed = entries.filter((entry, index) => !Object.is(entry, read[index].entry));
  const known = new Set(changed.length > 1 ? read.map(({ entry }) => entry) : []);
  return changed.some((entry) => known.has(entry)) ? undefined : read.map(({ tag }) => tag);
}

/** For a list that has gained or lost one run of entries, if it makes no difference where among equal ones. */
function tagsAfterSplice(read: readonly TypedEntry[], entries: readonly unknown[]): Tags | undefined {
  const kept = Math.min(read.length, entries.length);
  let [sameAtStart, sameAtEnd] = [0, 0];
  while (sameAtStart < kept && Object.is(entries[sameAtStart], read[sameAtStart].entry)) sameAtStart++;
  while (sameAtEnd < kept && Object.is(entries.at(-1 - sameAtEnd), read.at(-1 - sameAtEnd)!.entry)) sameAtEnd++;
  if (sameAtStart + sameAtEnd < kept) return undefined;

  const growth = entries.length - read.length;
  const splicedAt = (start: number): Tags =>
    Array.from(entries, (_, index) => {
      if (index < start) return read[index].tag;
      return index < start + growth ? undefined : read[index - growth].tag;
    });
  const [earliest, latest] = [splicedAt(kept - sameAtEnd), splicedAt(sameAtStart)];
  return earliest.every((tag, index) => areAlike(tag, latest[index])) ? earliest : undefined;
}

/** Equal values take their tags in order, as they do after `sort` and `filter`. */
function tagsByValue(read: readonly TypedEntry[], entries: readonly unknown[], listName: string): Tags {
  const groups = new Map<unknown, { tags: Tags; indexes: number[] }>();
  for (const { entry, tag } of read) {
    if (!groups.has(entry)) groups.set(entry, { tags: [], indexes: [] });
    groups.get(entry)!.tags.push(tag);
  }
  for (const [index, entry] of entries.entries()) groups.get(entry)?.indexes.push(index);
  const hasNewValue = entries.some((entry) => !groups.has(entry));

  const found: Tags = Array.from(entries, () => undefined);
  for (const [entry, { tags, indexes }] of groups) {
    const hasAttributes = tags.some((tag) => tag?.attributes.length);
    const mayHaveChanged = indexes.length < tags.length && hasNewValue && hasAttributes;
    const isAnyNew = indexes.length > tags.length && hasAttributes;
    const isAnyKnown =
      indexes.length === 0 || indexes.length === tags.length || tags.every((tag) => areAlike(tag, tags[0]));
    if (mayHaveChanged || isAnyNew || !isAnyKnown) refuseUnknownEntry(listName, show(entry));
    for (const [position, index] of indexes.entries()) found[index] = tags[position] ?? tags[0];
  }
  return found;
}

function areAlike(first: TypedTag | undefined, second: TypedTag | undefined): boolean {
  const keyOf = (tag: TypedTag | undefined): string =>
    JSON.stringify([tag?.elementName, tag?.type.namespace, tag?.type.localName, tag?.attributes]);
  return first === second || keyOf(first) === keyOf(second);
}

export function refuseUnknownEntry(listName: string, description: string): never {
  throw new ElementError(
    `${listName} has changed, and it is not known which entry has the xsi:type and the attributes that ${description} was read with`,
    {
      hint: 'Make the change in the data of toJson(value, { types: true }), whose @simpleTypes has those of each entry. To drop them all, copy the object with create.',
    },
  );
}
