// What may stand between predicted children: comments, the text of mixed content, and elements that no field claims.
import { BANG, LESS } from '../../stream/characters.js';
import { readEscapedText } from '../../stream/reader/escaped-text.js';
import { endOfRun, offsetOf, seek, units } from '../../stream/reader/scan-buffer.js';
import { peekLocalName, skipStartTag } from '../../stream/reader/skip-plain.js';
import { TEXT_RUN } from '../../stream/runs.js';
import { appendText } from '../../stream/tree/read-element.js';
import type { Body, Field } from '../binding/model.js';
import { noteSkipped } from '../read/hints.js';
import type { Values } from '../read/values.js';
import type { ReadContext } from './context.js';
import { stringAt } from './predicted-text.js';

export function trySkipComment({ cursor }: ReadContext, index: number): boolean {
  return units[index + 1] === BANG && cursor.skipCommentOrInstruction();
}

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

/** Where reading is not strict, skips the element at `index` if the body has no child of its local name. */
export function trySkipUnknown(context: ReadContext, body: Body, index: number, lacksRequired: boolean): boolean {
  const { source, reader } = context;
  if (source.options.onUnknown || body.wildcard) return false;
  const { depth } = reader;
  const localName = peekLocalName(reader, index);
  if (localName === undefined || body.elementsByName.has(localName) || !skipStartTag(reader, index)) return false;
  if (lacksRequired) noteSkipped(source, body, { kind: 'element', localName, namespace: '', impliedNamespace: '' });
  reader.skipTo(depth);
  return true;
}
