// The parts of a foreseen element, for a plan and for its unrolled form alike. Each leaves the cursor after its part.
import { GREATER, isQuote } from '../../stream/characters.js';
import { readSimpleValue } from '../../stream/reader/attributes.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { readEscapedText } from '../../stream/reader/escaped-text.js';
import {
  endOf,
  seek,
  isBoundary,
  isEmptyTagEnd,
  offsetOf,
  internString,
  units,
} from '../../stream/reader/scan-buffer.js';
import { TEXT_RUN, VALUE_RUN } from '../../stream/runs.js';
import { readShort } from '../../transform/numbers.js';
import type { Values } from '../binding/model.js';
import type { Scalar } from '../content/scalar.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';
import type { ForeseenAttribute, Step } from './step.js';
import { noteNearMiss } from './unknown.js';

/** From 13 units on, V8 makes a slice a view, which costs less than looking for a copy to share. */
function stringAt(cursor: Cursor, from: number, to: number): string {
  return to - from < 13 ? internString(cursor, from, to) : cursor.text.slice(offsetOf(from), offsetOf(to));
}

/** The value of plain text, if it is to be had without the scalar's transform. */
function plainValue(source: Source, scalar: Scalar, from: number, to: number): unknown {
  const { cursor } = source.text!;
  // A filter is a user's code, which must wait until the markup is accepted.
  if (scalar.isText && source.options.filter === undefined) {
    const text = stringAt(cursor, from, to);
    return source.prepare === undefined ? text : source.prepare(text);
  }
  const number = scalar.isNumber ? readShort(cursor.text, offsetOf(from), offsetOf(to)) : NaN;
  return number === number ? number : undefined;
}

/** Stands for a value until {@link settleAttributes} has made it. */
export const DEFERRED = Symbol('deferred');

/** The value whose quote is at `at`, or {@link DEFERRED}. Gives `undefined` if it needs the general path. */
export function takeAttribute(source: Source, attribute: ForeseenAttribute, at: number): unknown {
  const { cursor } = source.text!;
  if (!isQuote(units[at])) return undefined;
  const end = endOf(VALUE_RUN, at + 1);
  let text: string | undefined;
  if (units[end] === units[at]) {
    if (!isBoundary(end + 1)) return undefined;
    cursor.pos = offsetOf(end + 1);
    const value = plainValue(source, attribute.scalar, at + 1, end);
    if (value !== undefined) return value;
    text = stringAt(cursor, at + 1, end);
  } else {
    cursor.pos = offsetOf(at);
    text = readSimpleValue(cursor);
    if (text === undefined || !isBoundary(seek(cursor))) return undefined;
  }
  source.deferred.add(attribute, text);
  return DEFERRED;
}

/** Does what was deferred, now that the tag is known to end at `at`. Gives the index of that end again. */
export function settleAttributes(source: Source, step: Step, values: Values, mark: number, at: number): number {
  const reader = source.text!;
  const { attributes, texts, count } = source.deferred;
  const { scope } = reader.namespaces;
  const isEmpty = units[at] !== GREATER;
  source.deferred.count = 0;
  reader.cursor.pos = offsetOf(at);
  try {
    for (let i = 0; i < count; i++) {
      const leaf = attributes[i];
      if (leaf === undefined) noteNearMiss(source, texts[i], '', step.composite!.layout.body, true, '');
      else values[leaf.field.index] = leaf.scalar.convert(source, texts[i], scope, mark, leaf.name);
    }
  } catch (error) {
    // Reading goes on after an error, to check the rest or to find the next record, and must do so after the tag.
    reader.cursor.pos += isEmpty ? 2 : 1;
    if (!isEmpty) reader.open(step.name);
    throw error;
  }
  return seek(reader.cursor);
}

/**
 * The value of an element's text, from the end of its start tag at `at` to past its end tag. Gives `undefined` if the
 * start tag does not end there. Text that is not plain is read by the general path.
 */
export function takeText(
  source: Source,
  step: Step,
  scalar: Scalar,
  at: number,
  mark: number,
  strict: boolean,
): unknown {
  const reader = source.text!;
  const { cursor } = reader;
  let text = '';
  if (units[at] === GREATER) {
    const end = endOf(TEXT_RUN, ++at);
    if (step.end.isAt(end)) {
      cursor.pos = offsetOf(end + step.end.length);
      const value = plainValue(source, scalar, at, end);
      if (value !== undefined) return value;
      text = stringAt(cursor, at, end);
    } else {
      cursor.pos = offsetOf(at);
      // Long plain text, such as base64, is best cut in one piece.
      if (units[end] !== 0) text = readEscapedText(cursor);
      text += takeRest(source, step, strict, scalar.title);
    }
  } else {
    if (!isEmptyTagEnd(at)) return undefined;
    cursor.pos = offsetOf(at + 2);
  }
  return scalar.convert(source, text, reader.namespaces.scope, mark);
}

function takeRest(source: Source, { name, end }: Step, strict: boolean, title: string): string {
  const reader = source.text!;
  if (end.isAt(seek(reader.cursor))) {
    reader.cursor.pos += end.length;
    return '';
  }
  reader.open(name);
  return readText(source, strict, title);
}
