import { GREATER, LESS, SLASH } from '../../stream/characters.js';
import { endOf, seek, skipToTag, isEmptyTagEnd, offsetOf, units } from '../../stream/reader/scan-buffer.js';
import { SPACE_RUN } from '../../stream/runs.js';
import type { Body, Values } from '../binding/model.js';
import { mayForesee, type Plan } from './plan.js';
import { skipAttributes, skipElement } from './skip-unknown.js';
import type { Source } from './source.js';
import type { ForeseenAttribute, Step } from './step.js';
import { store } from './store.js';
import { settleAttributes, takeAttribute, takeText } from './take.js';
import { WORTH_UNROLLING, unroll } from './unroll.js';

/** The general path, which takes over inside an element. It is passed in, since it calls this module. */
export type ReadChildren = (source: Source, body: Body, values: Values, strict: boolean) => void;

/**
 * Reads children for as long as the plan foresees them. It stops before anything else, an ill-formed tag included,
 * having changed nothing: so the general path reads the same text next.
 */
export function followPlan(
  source: Source,
  plan: Plan,
  values: Values,
  strict: boolean,
  readChildren: ReadChildren,
): void {
  if (!mayForesee(source.text!)) return;
  const { cursor } = source.text!;
  for (let at; units[(at = skipToTag(cursor))] === LESS && units[at + 1] !== SLASH;) {
    const step = findStep(plan, at);
    if (step === undefined) {
      if (strict || !skipElement(source, plan.body, at, plan.body.lacksRequired(values))) return;
      continue;
    }
    const { node } = step;
    if (!node.repeats && values[node.field.index] !== undefined) return;
    let value: unknown;
    if (node.scalar) value = takeText(source, step, node.scalar, at + step.start.length, cursor.pos, strict);
    else if (step.unrolled) value = step.unrolled(source, at, strict);
    else value = readComposite(source, step, strict, readChildren);
    if (value === undefined) return;
    store(values, node, value);
  }
}

/** Tries each step, from the one that is likeliest. */
function findStep(plan: Plan, at: number): Step | undefined {
  const { steps } = plan;
  for (let tries = steps.length, { index } = plan; tries > 0; tries--) {
    const step = steps[index];
    const next = index + 1 < steps.length ? index + 1 : 0;
    if (step.isAt(at)) {
      plan.index = step.node.repeats ? index : next;
      return step;
    }
    index = next;
  }
  return undefined;
}

/** What {@link Step.unrolled} does, for any composite. */
export function readComposite(source: Source, step: Step, strict: boolean, readChildren: ReadChildren): unknown {
  const reader = source.text!;
  const composite = step.composite!;
  const mark = reader.cursor.pos;
  const attributes = step.attributesIn(reader.namespaces);
  if (attributes === null) return undefined;
  if (++step.count === WORTH_UNROLLING) step.unrolled = unroll(step, attributes, reader, readComposite, readChildren);
  const { body } = composite.layout;
  const values = composite.layout.createValues();
  strict = composite.isStrict(source, strict);
  let at = takeAttributes(source, step, attributes, values, strict);
  if (at < 0) {
    reader.cursor.pos = mark;
    source.deferred.count = 0;
    return undefined;
  }
  if (source.deferred.count > 0) at = settleAttributes(source, step, values, mark, at);
  if (body.text !== undefined) {
    values[body.text.field.index] = takeText(source, step, body.text.scalar, at, mark, strict);
  } else if (units[at] === GREATER) {
    reader.cursor.pos = offsetOf(at + 1);
    reader.open(step.name);
    reader.namespace = step.namespace;
    readChildren(source, body, values, strict);
  } else {
    reader.cursor.pos = offsetOf(at + 2);
  }
  return composite.finish(source, values, mark, step.name);
}

/** Gives the index of the `>` or `/>` that ends the start tag, or -1. Each round goes in the declared order. */
function takeAttributes(
  source: Source,
  step: Step,
  attributes: readonly ForeseenAttribute[],
  values: Values,
  strict: boolean,
): number {
  const { cursor } = source.text!;
  let at = endOf(SPACE_RUN, seek(cursor) + step.start.length);
  while (units[at] !== GREATER && !isEmptyTagEnd(at)) {
    const from = cursor.pos;
    for (const attribute of attributes) {
      const { start, field } = attribute;
      if (values[field.index] !== undefined || !start.isAt(at)) continue;
      if ((values[field.index] = takeAttribute(source, attribute, at + start.length)) === undefined) return -1;
      at = skipToTag(cursor);
    }
    if (cursor.pos !== from) continue;
    if (strict || !skipAttributes(source, step.composite!.layout.body, at)) return -1;
    at = skipToTag(cursor);
  }
  return at;
}
