// The fast path for the root of a document and the records of a stream, which have no parent with a body to keep a plan.
import { skipToTag } from '../../stream/reader/scan-buffer.js';
import { createBody } from '../binding/create.js';
import type { Body, ElementBinding } from '../binding/model.js';
import type { ReadContext } from './context.js';
import { findChild, tryReadElement } from './follow-plan.js';
import { findPlan, planCacheOf, type PredictedElement } from './plan.js';
import { learnElement, tryTakeOver } from './predict.js';

/** Takes the place of the parent's namespace, and so keeps the plans of records apart from those of roots. */
type Role = 'root' | 'record';

/** For each set of classes that an element may be read as, a body that stands for its parent. */
const parents = /* @__PURE__ */ new WeakMap<object, Body>();

export function parentFor(roots: object): Body {
  const known = parents.get(roots);
  if (known !== undefined) return known;
  const parent = createBody('', false);
  parents.set(roots, parent);
  return parent;
}

/** Learns the start tag that the reader stands on, unless it is a root that a strict read might refuse. */
export function learnTopLevel(context: ReadContext, parent: Body, role: Role, element: ElementBinding): void {
  const { localName, namespace } = context.reader;
  const { tag } = element;
  const isExact = tag.localName === localName && (tag.namespace ?? namespace) === namespace;
  if (isExact || role === 'record') learnElement(context, planCacheOf(parent), parent, role, element);
}

/** The prediction for the tag at the cursor. */
export function peekTopLevel(context: ReadContext, parent: Body, role: Role): PredictedElement | undefined {
  const { reader, cursor } = context;
  const plan = findPlan(planCacheOf(parent), reader.namespaces.scope, role);
  return plan && tryTakeOver(context) ? findChild(context, plan, skipToTag(cursor)) : undefined;
}

/** Reads the element at the cursor as the first variant that fits. Gives `undefined`, having changed nothing, if none does. */
export function tryReadTopLevel(
  context: ReadContext,
  named: PredictedElement | undefined,
): { element: ElementBinding; value: unknown } | undefined {
  for (let variant = named; variant !== undefined; variant = variant.variant) {
    const value = tryReadElement(context, variant, skipToTag(context.cursor), context.source.strict);
    if (value !== undefined) return { element: variant.element, value };
  }
  return undefined;
}
