import { GREATER, LESS, SLASH, SPACE } from '../../stream/characters.js';
import { expandReferences } from '../../stream/reader/references.js';
import type { Body, Values } from '../binding/model.js';
import type { Plan, Step } from './plan.js';
import type { Source } from './source.js';
import { store } from './store.js';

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
  const { cursor } = reader;
  if (reader.isEmpty || !reader.isLiteral || reader.depth + 2 > cursor.limits.depth) return;
  const { text } = cursor;
  const { steps } = plan;
  for (let index = 0; ;) {
    cursor.skipSpace();
    const start = cursor.pos;
    if (text.charCodeAt(start) !== LESS || text.charCodeAt(start + 1) === SLASH) return;

    // Two characters rule out most steps, without the cost of running their patterns.
    let step: Step | undefined;
    let match: RegExpExecArray | null = null;
    for (let tries = steps.length; match === null;) {
      if (tries-- === 0) return;
      step = steps[index];
      const end = start + step.name.length;
      const after = text.charCodeAt(end + 1);
      if (text.charCodeAt(end) === step.lastCode && (after === GREATER || after <= SPACE || after === SLASH)) {
        const pattern = (step.pattern ??= plan.compile(step, reader.namespaces));
        pattern.lastIndex = start;
        match = pattern.exec(text);
      }
      if (match === null && ++index === steps.length) index = 0;
    }

    const { composite, node, name } = step!;
    const end = step!.pattern!.lastIndex;
    if (composite === undefined) {
      if (!fill(source, step!, match, values)) return;
      cursor.pos = end;
      continue;
    }
    const { layout } = composite;
    const inner = layout.createValues();
    if ((!node.repeats && values[node.field.index] !== undefined) || !fill(source, step!, match, inner)) return;
    cursor.pos = end;
    if (match[step!.captures.length + 1] !== undefined) {
      reader.open(name);
      reader.namespace = step!.namespace;
      readChildren(source, layout.body, inner, composite.isStrict(source, strict));
    }
    store(values, node, composite.finish(source, inner, start, name));
  }
}

/** Converts all the captured texts, and stores them only if none fails. */
function fill(source: Source, { captures }: Step, match: unknown[], values: Values): boolean {
  const { scope } = source.reader.namespaces;
  const hasReferences = (match[0] as string).includes('&');
  try {
    for (let i = 0; i < captures.length; i++) {
      let text = match[i + 1] as string | undefined;
      if (text === undefined) continue;
      if (hasReferences && (text = expandReferences(text)) === undefined) return false;
      const { scalar, field, node } = captures[i];
      if (values[field.index] !== undefined && !node!.repeats) return false;
      if ((match[i + 1] = scalar.parse(source, text, scope)) === undefined) return false;
    }
  } catch {
    return false;
  }
  for (let i = 0; i < captures.length; i++) {
    const value = match[i + 1];
    if (value === undefined) continue;
    const { field, node } = captures[i];
    if (node === undefined) values[field.index] = value;
    else store(values, node, value);
  }
  return true;
}
