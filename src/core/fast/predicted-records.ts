// The fast path for the records of a stream, which have no parent with a body to keep their plan.
import { skipToTag } from '../../stream/reader/scan-buffer.js';
import { createBody } from '../binding/create.js';
import type { Body, ElementBinding } from '../binding/model.js';
import type { ReadContext } from './context.js';
import { findChild, tryReadElement } from './follow-plan.js';
import { findPlan, planCacheOf, type Plan, type PredictedElement } from './plan.js';
import { isTextPredictable, learnElement } from './predict.js';

/** For each set of classes that records are read as, a body that stands for their parent. The next stream uses it too. */
const parents = new WeakMap<object, Body>();

export class PredictedRecords {
  private readonly parent: Body;
  private plan: Plan | undefined = undefined;

  /** `key` is the same for all streams whose records are read as the same classes. */
  constructor(
    private readonly context: ReadContext,
    key: object,
  ) {
    this.parent = parents.get(key) ?? createBody('', false);
    parents.set(key, this.parent);
  }

  /** Learns the record whose start tag the reader stands on. */
  learn(element: ElementBinding): void {
    const { context, parent } = this;
    const { outerScope } = context.reader;
    learnElement(context, planCacheOf(parent), parent, '', element);
    this.plan = findPlan(planCacheOf(parent), outerScope, '');
  }

  /** The prediction for the tag at the cursor, which must follow a record called `name`, if it has that name too. */
  peek(name: string): PredictedElement | undefined {
    const { context, plan } = this;
    const { reader, cursor } = context;
    if (plan?.scope !== reader.namespaces.scope || !isTextPredictable(reader)) return undefined;
    const predicted = findChild(context, plan, skipToTag(cursor));
    return predicted?.name === name ? predicted : undefined;
  }

  /** Gives `undefined`, having changed nothing, if the start tag is not as predicted. */
  tryRead(named: PredictedElement): unknown {
    const { context } = this;
    for (let variant: PredictedElement | undefined = named; variant; variant = variant.variant) {
      const record = tryReadElement(context, variant, skipToTag(context.cursor), context.source.strict);
      if (record !== undefined) return record;
    }
    return undefined;
  }
}
