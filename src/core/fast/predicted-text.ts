// The text and the end tag of a predicted element, for a plan and for compiled code alike.
import { GREATER } from '../../stream/characters.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { readEscapedText } from '../../stream/reader/escaped-text.js';
import { endOfRun, internString, isEmptyTagEnd, offsetOf, seek, units } from '../../stream/reader/scan-buffer.js';
import { TEXT_RUN } from '../../stream/runs.js';
import { readShort } from '../../transform/numbers.js';
import type { ValueBinding } from '../binding/model.js';
import { convertText, readText } from '../read/read-value.js';
import type { ReadContext } from './context.js';
import type { PredictedElement } from './plan.js';

/** From this length on, V8 makes a slice a view, which costs less than looking for a copy to share. */
const MIN_VIEW_LENGTH = 13;

export function stringAt(cursor: Cursor, from: number, to: number): string {
  if (to - from < MIN_VIEW_LENGTH) return internString(cursor, from, to);
  return cursor.text.slice(offsetOf(from), offsetOf(to));
}

/** The value of plain text, if it is to be had without running any of the user's code. */
export function tryPlainValue(
  { source, cursor }: ReadContext,
  binding: ValueBinding,
  from: number,
  to: number,
): unknown {
  if (binding.isString && source.options.filter === undefined) {
    const text = stringAt(cursor, from, to);
    return source.prepareText === undefined ? text : source.prepareText(text);
  }
  if (!binding.isNumber) return undefined;
  const number = readShort(cursor.text, offsetOf(from), offsetOf(to));
  return Number.isNaN(number) ? undefined : number;
}

/**
 * Reads an element that has text and no attributes, whose name ends before `index`. Gives `undefined`, having changed
 * nothing, if the start tag does not end there.
 */
export function tryReadLeaf(
  context: ReadContext,
  predicted: PredictedElement,
  index: number,
  strict: boolean,
): unknown {
  if (units[index] === GREATER) return readLeafText(context, predicted, index + 1, strict);
  if (!isEmptyTagEnd(index)) return undefined;
  const { source, reader, cursor } = context;
  const offset = cursor.pos;
  cursor.pos = offsetOf(index + 2);
  source.checker?.leaf(predicted, '', offset);
  return convertText(source, predicted.text!, '', reader.namespaces.scope, offset);
}

/** Reads the element at the cursor, whose start tag has no attributes and ends before `from`. */
export function readLeafText(
  context: ReadContext,
  predicted: PredictedElement,
  from: number,
  strict: boolean,
): unknown {
  const { source, reader, cursor } = context;
  const offset = cursor.pos;
  const binding = predicted.text!;
  const to = endOfRun(TEXT_RUN, from);
  if (!predicted.end.isAt(to)) {
    cursor.pos = offsetOf(from);
    reader.pushElement(predicted.name);
    source.checker?.open(predicted, offset, undefined);
    return readOtherText(context, predicted, to, offset, strict);
  }
  cursor.pos = offsetOf(to + predicted.end.length);
  if (source.checker) {
    const text = stringAt(cursor, from, to);
    source.checker.leaf(predicted, text, offset);
    return convertText(source, binding, text, reader.namespaces.scope, offset);
  }
  return (
    tryPlainValue(context, binding, from, to) ??
    convertText(source, binding, stringAt(cursor, from, to), reader.namespaces.scope, offset)
  );
}

/** Reads the text and the end tag of an element whose start tag, at `offset`, has been accepted. */
export function readOwnText(
  context: ReadContext,
  predicted: PredictedElement,
  offset: number,
  strict: boolean,
): unknown {
  const { source, reader, cursor } = context;
  const binding = predicted.text!;
  const { scope } = reader.namespaces;
  if (tryCloseEmpty(context)) return convertText(source, binding, '', scope, offset);
  const from = seek(cursor);
  const to = endOfRun(TEXT_RUN, from);
  if (source.checker && predicted.end.isAt(to)) {
    // The checker may run the user's code at the end tag. If that reads XML, it fills the scan buffer anew.
    const text = stringAt(cursor, from, to);
    source.checker.text(text);
    tryReadEndTag(context, predicted, to);
    return convertText(source, binding, text, scope, offset);
  }
  if (!tryReadEndTag(context, predicted, to)) return readOtherText(context, predicted, to, offset, strict);
  return (
    tryPlainValue(context, binding, from, to) ?? convertText(source, binding, stringAt(cursor, from, to), scope, offset)
  );
}

/** Reads text that stops being plain at `index`: it is long, or has references, comments or CDATA in it. */
function readOtherText(
  context: ReadContext,
  predicted: PredictedElement,
  index: number,
  offset: number,
  strict: boolean,
): unknown {
  const { source, reader, cursor } = context;
  const binding = predicted.text!;
  const { scope } = reader.namespaces;
  // Plain text that outruns the scan buffer, such as base64, is best cut in one piece by the general reader.
  let text = units[index] === 0 ? '' : readEscapedText(cursor);
  source.checker?.text(text);
  if (!tryReadEndTag(context, predicted, seek(cursor))) text += readText(source, strict, binding.displayName);
  return convertText(source, binding, text, scope, offset);
}

/** Closes the element whose start tag has just been accepted, if that ended in `/>`. */
export function tryCloseEmpty({ source, reader }: ReadContext): boolean {
  if (!reader.isEmpty) return false;
  reader.isEmpty = false;
  reader.popElement();
  source.checker?.close();
  return true;
}

export function tryReadEndTag(
  { source, reader, cursor }: ReadContext,
  { end }: PredictedElement,
  index: number,
): boolean {
  if (!end.isAt(index)) return false;
  cursor.pos = offsetOf(index + end.length);
  reader.popElement();
  source.checker?.close();
  return true;
}
