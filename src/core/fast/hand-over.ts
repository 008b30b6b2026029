// Where a predicted element leans on the general reader: for children that were not predicted, and to make its value.
import type { DocumentOrder } from '../binding/document-order.js';
import { finishEntry, finishWrapper } from '../read/read-collection.js';
import { readChildren } from '../read/read-element.js';
import { finishObject, isStrictClass } from '../read/read-object.js';
import type { Values } from '../read/values.js';
import type { ReadContext } from './context.js';
import { findPlan, planCacheOf, type PredictedElement } from './plan.js';

/** Whether unknown nodes in the element are errors, given whether they are in its parent. */
export function isStrictInside(
  { source }: ReadContext,
  { content }: PredictedElement,
  parentIsStrict: boolean,
): boolean {
  return content?.kind === 'object' ? isStrictClass(source, content.binding) : parentIsStrict;
}

/** Has the general reader go on to the end tag. The element then takes up the plan that this may have started. */
export function readRemainingChildren(
  { source, reader }: ReadContext,
  predicted: PredictedElement,
  values: Values,
  strict: boolean,
  order?: DocumentOrder,
): void {
  const { body } = predicted.layout!;
  const { scope } = reader.namespaces;
  readChildren(source, body, values, strict, predicted.namespace, order);
  predicted.plan = findPlan(planCacheOf(body), scope, predicted.namespace);
}

/** Makes the value of an element with fields, whose start tag is at `offset`. */
export function finishElement(
  { source }: ReadContext,
  predicted: PredictedElement,
  values: Values,
  offset: number,
): unknown {
  const content = predicted.content!;
  if (content.kind === 'object') return finishObject(source, content.binding, values, offset, predicted.name);
  if (content.kind === 'wrapper') return finishWrapper(values);
  return finishEntry(source, content.layout, values, offset, predicted.name);
}
