// Reads predicted elements. It takes only markup that needs no further check, and stops before anything else.
import { GREATER, LESS, SLASH } from '../../stream/characters.js';
import {
  endOfRun,
  endOfName,
  internString,
  isBoundary,
  isEmptyTagEnd,
  offsetOf,
  seek,
  skipToTag,
  units,
} from '../../stream/reader/scan-buffer.js';
import { SPACE_RUN } from '../../stream/runs.js';
import type { DocumentOrder } from '../binding/document-order.js';
import { goesToWildcard } from '../binding/wildcard-overlap.js';
import { createOrder, endOrder } from '../read/record-order.js';
import { createValues, hasRoomFor, lacksRequired, store, type Values } from '../read/values.js';
import { trySkipComment } from './between-children.js';
import { compileReader } from './compile-reader.js';
import { mayPredictChildren, type ReadContext } from './context.js';
import { finishElement, isStrictInside, readRemainingChildren } from './hand-over.js';
import type { Plan, PredictedElement } from './plan.js';
import { readMixedText } from './mixed-text.js';
import { abandonTag, acceptTag, convertPending, tryReadAttribute } from './predicted-tag.js';
import { readLeafText, readOwnText, tryCloseEmpty, tryReadEndTag, tryReadLeaf } from './predicted-text.js';
import { skipUnknownAttributes, trySkipUnknown } from './skip-unknown.js';
import { readsBeforeCompilingIn } from './tuning.js';

/** Up to this many children are compared one by one. Among more, the name is looked up. */
const MAX_COMPARED = 12;

const NO_VALUES: Values = [];

/** Reads children for as long as the plan predicts them, and gives the index of what follows. */
export function followPlan(
  context: ReadContext,
  plan: Plan,
  values: Values,
  strict: boolean,
  order: DocumentOrder | undefined,
): number {
  const { cursor } = context;
  const { body } = plan;
  const { mixed } = body;
  let previous: Plan | PredictedElement = plan;
  for (;;) {
    const index = mixed === undefined ? skipToTag(cursor) : readMixedText(context, mixed, values);
    if (units[index + 1] === SLASH || units[index] !== LESS) return index;
    let child: PredictedElement | undefined = previous.next;
    let value: unknown;
    if (child !== undefined && child.isLeaf && child.bareStart.isAt(index) && takesNext(child, values)) {
      value = readLeafText(context, child, index + child.bareStart.length, strict);
      previous = child;
    } else {
      if (child === undefined || !isNamedAt(child, index)) child = previous.next = findChild(context, plan, index);
      if (child === undefined) {
        if (trySkipComment(context, index)) continue;
        if (!strict && trySkipUnknown(context, body, index, lacksRequired(body, values))) continue;
        return index;
      }
      previous = child;
      // The first variant of the name that fits the tag takes it.
      for (let tagIndex = index; child !== undefined && takesNext(child, values); child = child.variant) {
        value = tryReadElement(context, child, tagIndex, strict);
        if (value !== undefined) break;
        tagIndex = seek(cursor);
      }
      if (child === undefined || value === undefined) return seek(cursor);
    }
    store(values, child.element, value);
    if (order !== undefined) order.children!.push(child.note!);
  }
}

/** Whether the child's own field takes the next element of its name. */
function takesNext({ element }: PredictedElement, values: Values): boolean {
  if (!hasRoomFor(element, values[element.field.index])) return false;
  return element.overlap === undefined || !goesToWildcard(element, values);
}

export function isNamedAt({ start }: PredictedElement, index: number): boolean {
  return start.isAt(index) && isBoundary(index + start.length);
}

/** The child that has the name of the tag at `index`. */
export function findChild({ cursor }: ReadContext, plan: Plan, index: number): PredictedElement | undefined {
  const { children } = plan;
  if (children.length > MAX_COMPARED) {
    const child = plan.childrenByName.get(internString(cursor, index + 1, endOfName(index + 1)));
    return child !== undefined && isNamedAt(child, index) ? child : undefined;
  }
  for (let i = 0; i < children.length; i++) if (isNamedAt(children[i], index)) return children[i];
  return undefined;
}

/** Reads the element whose name is at `index`. Gives `undefined`, having changed nothing, if its tag is not as predicted. */
export function tryReadElement(
  context: ReadContext,
  predicted: PredictedElement,
  index: number,
  strict: boolean,
): unknown {
  if (predicted.compiled !== undefined) return predicted.compiled(context, index, strict);
  if (predicted.layout !== undefined) return tryReadComposite(context, predicted, index, strict);
  if (predicted.isLeaf) return tryReadLeaf(context, predicted, index + predicted.start.length, strict);
  const offset = context.cursor.pos;
  return tryReadStartTag(context, predicted, index, NO_VALUES, strict)
    ? readOwnText(context, predicted, offset, strict)
    : undefined;
}

function tryReadComposite(context: ReadContext, predicted: PredictedElement, index: number, strict: boolean): unknown {
  const { reader, cursor, tuning } = context;
  const layout = predicted.layout!;
  const { body } = layout;
  const offset = cursor.pos;
  const outerScope = reader.namespaces.scope;
  const values = createValues(layout);
  strict = isStrictInside(context, predicted, strict);
  const nameEnd = index + predicted.start.length;
  if (units[nameEnd] === GREATER && predicted.fixedAttributes.length === 0)
    acceptTag(context, predicted, nameEnd, offset);
  else if (!tryReadStartTag(context, predicted, index, values, strict)) return undefined;
  tuning.onElement?.('plan');

  if (body.text !== undefined) {
    values[body.text.field.index] = readOwnText(context, predicted, offset, strict);
  } else {
    const order = body.keepsOrder ? createOrder(predicted, reader.namespaces.scope, outerScope) : undefined;
    if (!tryCloseEmpty(context) && !tryReadChildren(context, predicted, values, strict, order)) {
      readRemainingChildren(context, predicted, values, strict, order);
    }
    if (order !== undefined) endOrder(order, body, values);
  }
  if (++predicted.reads >= readsBeforeCompilingIn(cursor.text, tuning) && predicted.compiled === undefined) {
    predicted.reads = 0;
    predicted.compiled = compileReader(context, predicted, tryReadElement);
  }
  return finishElement(context, predicted, values, offset);
}

/** Whether all the children were predicted, and the end tag has been read. */
function tryReadChildren(
  context: ReadContext,
  predicted: PredictedElement,
  values: Values,
  strict: boolean,
  order: DocumentOrder | undefined,
): boolean {
  const { source } = context;
  const { plan, layout } = predicted;
  if (!mayPredictChildren(context)) return false;
  const index = followPlan(context, plan!, values, strict, order);
  // The general reader prepares the texts of mixed content at the end tag.
  const isPrepared = layout!.body.mixed === undefined || source.prepareText === undefined;
  return isPrepared && tryReadEndTag(context, predicted, index);
}

/** Each round takes attributes in their declared order, and so the first usually takes all. */
function tryReadStartTag(
  context: ReadContext,
  predicted: PredictedElement,
  index: number,
  values: Values,
  strict: boolean,
): boolean {
  const { cursor, pending } = context;
  const { attributes, fixedAttributes } = predicted;
  const offset = cursor.pos;
  let count = 0;
  let fixedCount = 0;
  index = endOfRun(SPACE_RUN, index + predicted.start.length);
  while (units[index] !== GREATER && !isEmptyTagEnd(index)) {
    const countBefore = count;
    for (let i = 0; i < attributes.length && units[index] !== GREATER; i++) {
      const attribute = attributes[i];
      const slot = attribute.binding.field.index;
      if (!attribute.start.isAt(index) || values[slot] !== undefined) continue;
      values[slot] = tryReadAttribute(context, attribute, index + attribute.start.length);
      if (values[slot] === undefined) return abandonTag(context, offset) ?? false;
      count++;
      index = skipToTag(cursor);
    }
    while (fixedCount < fixedAttributes.length && fixedAttributes[fixedCount].isAt(index)) {
      const end = index + fixedAttributes[fixedCount].length;
      if (!isBoundary(end)) break;
      cursor.pos = offsetOf(end);
      fixedCount++;
      count++;
      index = skipToTag(cursor);
    }
    if (count > countBefore) continue;
    if (!strict) count += skipUnknownAttributes(context, predicted, index);
    if (count === countBefore) return abandonTag(context, offset) ?? false;
    index = skipToTag(cursor);
  }
  if (fixedCount < fixedAttributes.length || count > cursor.limits.attributes) {
    return abandonTag(context, offset) ?? false;
  }
  acceptTag(context, predicted, index, offset);
  if (pending.count > 0) convertPending(context, predicted, values, offset);
  return true;
}
