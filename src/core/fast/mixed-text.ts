import { LESS } from '../../stream/characters.js';
import { readEscapedText } from '../../stream/reader/escaped-text.js';
import { endOfRun, offsetOf, seek, units } from '../../stream/reader/scan-buffer.js';
import { TEXT_RUN } from '../../stream/runs.js';
import { appendText } from '../../stream/tree/read-element.js';
import type { Field } from '../binding/model.js';
import type { Values } from '../read/values.js';
import type { ReadContext } from './context.js';
import { stringAt } from './predicted-text.js';

/** Adds the text at the cursor to the list of mixed content, and gives the index of what follows. */
export function readMixedText({ cursor }: ReadContext, mixed: Field, values: Values): number {
  const from = seek(cursor);
  if (units[from] === LESS) return from;
  const to = endOfRun(TEXT_RUN, from);
  const isPlain = units[to] === LESS;
  const text = isPlain ? stringAt(cursor, from, to) : readEscapedText(cursor);
  if (isPlain) cursor.pos = offsetOf(to);
  if (text !== '') appendText((values[mixed.index] ??= []) as unknown[], text);
  return seek(cursor);
}
