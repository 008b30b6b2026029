import { GREATER, LESS, SLASH, SPACE } from '../../stream/characters.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Body, Values } from '../binding/model.js';
import { convertCaptured } from './captured.js';
import { mayMatch, type Plan } from './plan.js';
import type { Source } from './source.js';
import type { Step } from './step.js';
import { store } from './store.js';
import { WORTH_UNROLLING, unroll } from './unroll.js';

/** The general path, which takes over inside an element. It is passed in, since it calls this module. */
export type ReadChildren = (source: Source, body: Body, values: Values, strict: boolean) => void;

/**
 * Reads children for as long as the plan foresees them. It stops before anything else, a fault included, having
 * changed nothing: so the general path reads the same text next, and every error is its error.
 */
export function followPlan(
  source: Source,
  plan: Plan,
  values: Values,
  strict: boolean,
  readChildren: ReadChildren,
): void {
  if (!mayMatch(source.text!)) return;
  for (let match; (match = matchStep(source.text!, plan)) !== null;) {
    const step = plan.steps[plan.index];
    if (!step.node.repeats && values[step.node.field.index] !== undefined) return;
    if (step.composite === undefined) {
      if (!fill(source, step, match, values)) return;
    } else {
      const value = step.unrolled
        ? step.unrolled(source, match, strict)
        : readMatched(source, step, match, strict, readChildren);
      if (value === undefined) return;
      store(values, step.node, value);
    }
  }
}

/** Reads the composite that a step has matched at the cursor. Gives `undefined`, having changed nothing, if it cannot. */
export function readMatched(
  source: Source,
  step: Step,
  match: RegExpExecArray,
  strict: boolean,
  readChildren: ReadChildren,
): unknown {
  if (++step.matches === WORTH_UNROLLING) step.unrolled = unroll(step, source.text!, readMatched, readChildren);
  const values = step.composite!.layout.createValues();
  if (!fill(source, step, match, values)) return undefined;
  if (step.isUnfinished(match)) {
    source.text!.open(step.name);
    source.reader.namespace = step.namespace;
    readChildren(source, step.composite!.layout.body, values, step.composite!.isStrict(source, strict));
  }
  return step.composite!.finish(source, values, match.index, step.name);
}

/** Tries each step at the next tag, from the one that matched last, and leaves `plan.index` at the one that matches. */
function matchStep(reader: TextReader, plan: Plan): RegExpExecArray | null {
  reader.cursor.skipSpace();
  const { text, pos } = reader.cursor;
  if (text.charCodeAt(pos) !== LESS || text.charCodeAt(pos + 1) === SLASH) return null;
  const { steps } = plan;
  for (let tries = steps.length, { index } = plan; tries > 0; tries--) {
    const step = steps[index];
    // Two characters rule out most steps, without the cost of running their patterns.
    const end = pos + step.name.length;
    if (text.charCodeAt(end) === step.lastCode) {
      const after = text.charCodeAt(end + 1);
      const match = after === GREATER || after <= SPACE || after === SLASH ? step.match(reader) : null;
      plan.index = index;
      if (match !== null) return match;
    }
    if (++index === steps.length) index = 0;
  }
  return null;
}

/** Converts all the captured texts and, only if none fails, stores them and moves past the match. */
function fill(source: Source, { captures }: Step, match: unknown[], values: Values): boolean {
  const { cursor } = source.text!;
  const end = cursor.pos + (match[0] as string).length;
  const isLiteral = cursor.isLiteralBetween(cursor.pos, end);
  for (let i = 0; i < captures.length; i++) {
    if (match[i + 1] === undefined) continue;
    const { scalar, field, node } = captures[i];
    if (values[field.index] !== undefined && !node!.repeats) return false;
    if ((match[i + 1] = convertCaptured(source, scalar, match[i + 1] as string, isLiteral)) === undefined) return false;
  }
  for (let i = 0; i < captures.length; i++) {
    if (match[i + 1] === undefined) continue;
    const { field, node } = captures[i];
    if (node === undefined) values[field.index] = match[i + 1];
    else store(values, node, match[i + 1]);
  }
  cursor.pos = end;
  return true;
}
