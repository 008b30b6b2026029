import { GREATER, LESS, SLASH, SPACE } from '../../stream/characters.js';
import { expandReferences } from '../../stream/reader/references.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Body, Values } from '../binding/model.js';
import type { Capture, Plan, Step } from './plan.js';
import type { Source } from './source.js';
import { store } from './store.js';
import { WORTH_UNROLLING, unrollFill } from './unroll.js';

type ReadChildren = (source: Source, body: Body, values: Values, strict: boolean) => void;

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
  const reader = source.text!;
  if (!mayMatch(reader)) return;
  for (let match; (match = matchStep(reader, plan)) !== null;) {
    const step = plan.steps[plan.index];
    const { composite, node } = step;
    const start = reader.cursor.pos;
    const target = composite === undefined ? values : composite.layout.createValues();
    if ((!node.repeats && values[node.field.index] !== undefined) || !fill(source, step, match, target)) return;
    reader.cursor.pos = start + match[0].length;
    if (composite === undefined) continue;
    if (openIfUnfinished(reader, step, match))
      readChildren(source, composite.layout.body, target, composite.isStrict(source, strict));
    store(values, node, composite.finish(source, target, start, step.name));
  }
}

/** A pattern sees neither entities nor attribute defaults, and goes two levels deep. */
export function mayMatch(reader: TextReader): boolean {
  return !reader.isEmpty && reader.isLiteral && reader.depth + 2 <= reader.cursor.limits.depth;
}

/** Tries each step at the next tag, from the one that matched last, and leaves `plan.index` at the one that matches. */
function matchStep({ cursor, namespaces }: TextReader, plan: Plan): RegExpExecArray | null {
  cursor.skipSpace();
  const { text, pos } = cursor;
  if (text.charCodeAt(pos) !== LESS || text.charCodeAt(pos + 1) === SLASH) return null;
  const { steps } = plan;
  for (let tries = steps.length, { index } = plan; tries > 0; tries--) {
    const step = steps[index];
    // Two characters rule out most steps, without the cost of running their patterns.
    const end = pos + step.name.length;
    if (text.charCodeAt(end) === step.lastCode) {
      const after = text.charCodeAt(end + 1);
      if (after === GREATER || after <= SPACE || after === SLASH) {
        step.pattern ??= plan.compile(step, namespaces);
        const match = step.match(cursor);
        plan.index = index;
        if (match !== null) return match;
      }
    }
    if (++index === steps.length) index = 0;
  }
  return null;
}

export function isUnfinished(step: Step, match: RegExpExecArray): boolean {
  return match.length > step.captures.length + 1 && match[step.captures.length + 1] !== undefined;
}

/** Leaves the reader inside the element, if the match has stopped short of its end tag. */
export function openIfUnfinished(reader: TextReader, step: Step, match: RegExpExecArray): boolean {
  if (!isUnfinished(step, match)) return false;
  reader.open(step.name);
  reader.namespace = step.namespace;
  return true;
}

/**
 * Converts the captured texts, and stores them. If one fails it gives false, and no value is left that the general path
 * would see: a composite's values are its own, and those of a run wait in the match until all have been converted.
 */
export function fill(source: Source, step: Step, match: unknown[], values: Values): boolean {
  const { captures, composite } = step;
  const { scope } = source.reader.namespaces;
  if ((match[0] as string).includes(']]>')) return false;
  const hasReferences = (match[0] as string).includes('&');
  if (step.matches < WORTH_UNROLLING && ++step.matches === WORTH_UNROLLING) step.unrolled = unrollFill(step);
  try {
    if (step.unrolled !== undefined && !hasReferences) return step.unrolled(source, match, values);
    for (let i = 0; i < captures.length; i++) {
      let text = match[i + 1] as string | undefined;
      if (text === undefined) continue;
      if (hasReferences && (text = expandReferences(text)) === undefined) return false;
      const capture = captures[i];
      const value = capture.scalar.parse(source, text, scope);
      if (value === undefined) return false;
      if (composite !== undefined) keep(values, capture, value);
      else if (values[capture.field.index] === undefined || capture.node!.repeats) match[i + 1] = value;
      else return false;
    }
  } catch {
    return false;
  }
  if (composite !== undefined) return true;
  for (let i = 0; i < captures.length; i++) if (match[i + 1] !== undefined) keep(values, captures[i], match[i + 1]);
  return true;
}

function keep(values: Values, { field, node }: Capture, value: unknown): void {
  if (node === undefined) values[field.index] = value;
  else store(values, node, value);
}
