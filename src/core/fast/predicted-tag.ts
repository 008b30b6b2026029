// The start tag of a predicted element, for a plan and for compiled code alike.
import { GREATER, isQuote } from '../../stream/characters.js';
import { readSimpleValue } from '../../stream/reader/attributes.js';
import { endOfRun, isBoundary, offsetOf, seek, units } from '../../stream/reader/scan-buffer.js';
import { VALUE_RUN } from '../../stream/runs.js';
import { noteSkipped } from '../read/hints.js';
import { convertText } from '../read/read-value.js';
import type { Values } from '../read/values.js';
import { PENDING, type ReadContext } from './context.js';
import type { PredictedAttribute, PredictedElement } from './plan.js';
import { stringAt, tryPlainValue } from './predicted-text.js';

/**
 * Reads the value whose quote is at `index`, and leaves the cursor after it. Gives `PENDING` if it needs a transform, and
 * `undefined` if it needs the general reader.
 */
export function tryReadAttribute(context: ReadContext, attribute: PredictedAttribute, index: number): unknown {
  const { cursor } = context;
  if (!isQuote(units[index])) return undefined;
  const end = endOfRun(VALUE_RUN, index + 1);
  let text: string | undefined;
  if (units[end] === units[index]) {
    if (!isBoundary(end + 1)) return undefined;
    cursor.pos = offsetOf(end + 1);
    // The checker is shown the attributes that are pending.
    const value = context.source.checker ? undefined : tryPlainValue(context, attribute.binding.value, index + 1, end);
    if (value !== undefined) return value;
    text = stringAt(cursor, index + 1, end);
  } else {
    cursor.pos = offsetOf(index);
    text = readSimpleValue(cursor);
    if (text === undefined || !isBoundary(seek(cursor))) return undefined;
  }
  context.pending.add(attribute, text);
  return PENDING;
}

/** Undoes the reading of a start tag that turns out not to be as predicted. */
export function abandonTag({ cursor, pending }: ReadContext, offset: number): undefined {
  cursor.pos = offset;
  pending.count = 0;
  return undefined;
}

/** Puts the reader where the general one would be after the start tag at `offset`, whose `>` or `/>` is at `index`. */
export function acceptTag(context: ReadContext, predicted: PredictedElement, index: number, offset: number): void {
  const { source, reader, cursor, pending } = context;
  const isEmpty = units[index] !== GREATER;
  cursor.pos = offsetOf(isEmpty ? index + 2 : index + 1);
  reader.pushElement(predicted.name);
  reader.isEmpty = isEmpty;
  reader.namespaces.scope = predicted.scope;
  source.checker?.open(predicted, offset, pending);
}

/** Runs the transforms that have waited for the start tag at `offset` to be accepted. */
export function convertPending(
  context: ReadContext,
  predicted: PredictedElement,
  values: Values,
  offset: number,
): void {
  const { source, reader, pending } = context;
  const { attributes, texts, count } = pending;
  const { scope } = reader.namespaces;
  pending.count = 0;
  for (let i = 0; i < count; i++) {
    const attribute = attributes[i];
    if (attribute === undefined) {
      const stranger = { kind: 'attribute', localName: texts[i], namespace: '', impliedNamespace: '' } as const;
      noteSkipped(source, predicted.layout!.body, stranger);
    } else {
      const { field, value } = attribute.binding;
      values[field.index] = convertText(source, value, texts[i], scope, offset, attribute.name);
    }
  }
}
