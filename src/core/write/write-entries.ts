import { PersistenceError, TextError, TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Body, Field, Member } from '../binding/model.js';
import type { Pause, Target } from './target.js';
import { refuseMissing, writeValue } from './write-value.js';

type Entries = Iterable<unknown> | AsyncIterable<unknown>;

export function entriesOf({ collection }: Field, value: unknown): Entries {
  const entries = collection!.entriesOf(value);
  if (entries === undefined) throw new TransformError(`${show(value)} is not ${collection!.noun}`);
  return entries;
}

/** Writes the entries of a list or map. An array is written with no promise, until a stream first has to wait. */
export function writeEntries(target: Target, body: Body, member: Member, entries: Entries): Pause {
  if (target.stream !== undefined && !Array.isArray(entries)) return streamEntries(target, body, member, entries, 0);
  const list = toArray(entries);
  for (let i = 0; i < list.length; i++) {
    const isElement = beginEntry(target, body, member, list[i], i);
    const pause = (isElement ? writeValue(target, body, member, list[i]) : undefined) ?? target.stream?.();
    if (pause) return streamEntries(target, body, member, list.slice(i + 1), i + 1, pause);
  }
  endEntries(target, member, list.length);
}

export function toArray(entries: Entries): unknown[] {
  if (Array.isArray(entries)) return entries;
  if (Symbol.iterator in entries) return [...entries];
  throw new PersistenceError('Only writeStream can write an async iterable, and only in a list');
}

async function streamEntries(
  target: Target,
  body: Body,
  member: Member,
  entries: Entries,
  count: number,
  pause?: Pause,
): Promise<void> {
  if (pause) await pause;
  (target.iterables ??= new Set()).add(entries);
  for await (const entry of entries) {
    if (beginEntry(target, body, member, entry, count++) && (pause = writeValue(target, body, member, entry)))
      await pause;
    if ((pause = target.stream!())) await pause;
  }
  target.iterables.delete(entries);
  endEntries(target, member, count);
}

/** Notes which entry is next. Returns false if it is the text of mixed content, which is then written already. */
function beginEntry(target: Target, body: Body, { field }: Member, entry: unknown, index: number): boolean {
  target.field = field;
  target.index = index;
  if (field !== body.mixed) return true;
  const wasText = target.wasText;
  if (!(target.wasText = typeof entry === 'string')) return true;
  if (wasText || entry === '') {
    throw new TextError('Empty or adjacent texts would not be read back as they are', { hint: 'Join them.' });
  }
  target.writer.text(entry as string);
  return false;
}

function endEntries(target: Target, { field }: Member, count: number): void {
  target.field = field;
  target.index = -1;
  target.wasText = false;
  if (count === 0 && field.required) refuseMissing([]);
}
