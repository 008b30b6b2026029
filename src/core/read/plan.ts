// The fast path. A plan is a body's children as patterns, for the prefixes that one document uses.
import type { Scope } from '../../stream/namespaces.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Body } from '../binding/model.js';
import { spell } from './patterns.js';
import { Step } from './step.js';

/** Compiling a pattern costs as much as reading hundreds of elements, so a small document has no plans made. */
export const WARM_UP = 24;
const MOST_PLANS = 4;
export const MOST_STEPS = 128;

export interface Plan {
  /** The plan holds in this scope, for an element in this namespace. */
  readonly scope: Scope;
  readonly namespace: string;
  readonly steps: readonly Step[];
  /** The step that matched last. */
  index: number;
}

/** A pattern sees neither entities nor attribute defaults, and goes two levels deep. */
export function mayMatch({ isEmpty, isLiteral, depth, cursor }: TextReader): boolean {
  return !isEmpty && isLiteral && depth + 2 <= cursor.limits.depth;
}

export function findPlan({ plans }: Body, reader: TextReader, namespace: string): Plan | undefined {
  for (let i = 0; i < plans.length; i++) {
    const plan = plans[i];
    if (plan.scope === reader.namespaces.scope && plan.namespace === namespace) return plan;
  }
  return undefined;
}

/** Counts a child that was read with no plan, and makes one when there have been enough. */
export function learnPlan(body: Body, reader: TextReader, namespace: string): Plan | undefined {
  if (body.mixed || body.keepsOrder || ++body.unplanned < WARM_UP) return undefined;
  // Where plans keep being replaced, as under ever new prefixes, they are made less often.
  body.unplanned = body.plans.length < MOST_PLANS ? 0 : -100 * WARM_UP;
  return findPlan(body, reader, namespace) ?? createPlan(body, reader, namespace);
}

export function createPlan(body: Body, { namespaces }: TextReader, namespace: string): Plan {
  const children = spell(body, namespaces, namespace).slice(0, MOST_STEPS);
  const steps = children.flatMap((_, index) => Step.of(children.slice(index)) ?? []);
  body.plans.unshift({ scope: namespaces.scope, namespace, steps, index: 0 });
  body.plans.splice(MOST_PLANS);
  return body.plans[0];
}
