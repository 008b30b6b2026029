// What is done around the entries of a list or a map.
import { PersistenceError, TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Entries } from '../binding/collections.js';
import type { Body, Field, Member } from '../binding/model.js';
import { tryWriteMixedText } from './mixed-entry.js';
import type { Target } from './target.js';
import { refuseMissing } from './write-value.js';

export function entriesOf({ collection }: Field, value: unknown): Entries {
  const entries = collection!.entriesOf(value);
  if (entries === undefined) throw new TransformError(`${show(value)} is not ${collection!.description}`);
  return entries;
}

export function toArray(entries: Entries): unknown[] {
  if (Array.isArray(entries)) return entries;
  if (Symbol.iterator in entries) return [...entries];
  throw new PersistenceError('Only writeStream can write an async iterable, and only in a list');
}

/** Notes which entry is next. Returns false if it is the text of mixed content, which is then written already. */
export function beginEntry(target: Target, body: Body, { field }: Member, entry: unknown, index: number): boolean {
  target.field = field;
  target.entryIndex = index;
  return field !== body.mixed || !tryWriteMixedText(target, entry);
}

export function endEntries(target: Target, { field }: Member, count: number): void {
  target.field = field;
  target.entryIndex = -1;
  target.wasText = false;
  if (count === 0 && field.required) refuseMissing([]);
}
