// Where a predicted element leans on the general reader: for children that were not predicted, and to make its value.
import type { DocumentOrder } from '../binding/document-order.js';
import { finishEntry, finishWrapper } from '../read/read-collection.js';
import { readChildren } from '../read/read-element.js';
import { finishObject, isStrictClass } from '../read/read-object.js';
import type { Values } from '../read/values.js';
import { compileCreator } from './compile-creator.js';
import type { ReadContext } from './context.js';
import { findPlan, planCacheOf, type CompiledCreator, type PredictedElement } from './plan.js';

/** Whether unknown nodes in the element are errors, given whether they are in its parent. */
export function isStrictInside(
  { source }: ReadContext,
  { binding }: PredictedElement,
  parentIsStrict: boolean,
): boolean {
  return binding === undefined ? parentIsStrict : isStrictClass(source, binding);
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
  predicted.plan = findPlan(planCacheOf(body), scope, predicted.namespace) ?? predicted.plan;
}

/** Makes the value of an element with fields, whose start tag is at `offset`. */
export function finishElement(
  context: ReadContext,
  predicted: PredictedElement,
  values: Values,
  offset: number,
): unknown {
  const { source, tuning } = context;
  const { binding, content, name } = predicted;
  if (binding === undefined) {
    return content!.kind === 'wrapper'
      ? finishWrapper(values)
      : finishEntry(source, predicted.layout!, values, offset, name);
  }
  const creator = binding.compiledCreator as CompiledCreator | undefined;
  if (creator === undefined && ++binding.creations === tuning.creationsBeforeCompiling) {
    binding.compiledCreator = compileCreator(binding);
  }
  return creator?.(source, values, offset) ?? finishObject(source, binding, values, offset, name);
}
