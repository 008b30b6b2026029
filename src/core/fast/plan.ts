// A plan is the children of a body as documents have spelled them, so that a tag is compared and not tokenised.
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { Literal } from '../../stream/reader/scan-buffer.js';
import type { ChildNote } from '../binding/document-order.js';
import type { Body, ClassBinding, CompositeContent } from '../binding/model.js';
import type { KnownTag } from '../read/read-checker.js';
import type { Source } from '../read/source.js';
import type { Values } from '../read/values.js';
import type { NamedAttribute, ReadContext } from './context.js';

/**
 * Reads the element whose start tag is at the cursor, which is at `index` in the scan buffer. Gives `undefined`,
 * having changed nothing, if the start tag is not as predicted.
 */
export type CompiledReader = (context: ReadContext, index: number, strict: boolean) => unknown;

/** Makes an object of the values that were read. Gives `undefined`, having done nothing, if one is missing or has failed. */
export type CompiledCreator = (source: Source, values: Values, offset: number) => unknown;

export interface PredictedAttribute extends NamedAttribute {
  /** The name and `=`. */
  readonly start: Literal;
}

/** One element, as a document has spelled it in one scope. */
export interface PredictedElement extends KnownTag {
  /** The start tag up to the end of its name, and the end tag. */
  readonly start: Literal;
  readonly end: Literal;
  /** The whole start tag, where it has no attributes. */
  readonly bareStart: Literal;
  /** Whether it has only text, and needs no attributes. */
  readonly isLeaf: boolean;
  /** The namespace declarations and `xsi` attributes that the start tag must have, whole and in this order. */
  readonly fixedAttributes: readonly Literal[];
  /** For an element with fields: the content that its `xsi:type` names, or else the declared one. */
  readonly content: CompositeContent | undefined;
  /** For an object. */
  readonly binding: ClassBinding | undefined;
  readonly attributes: readonly PredictedAttribute[];
  /** Whether an attribute that no field claims can be skipped, where reading is not strict. */
  readonly skipsAttributes: boolean;
  /** Present if the parent keeps the order of its children. */
  readonly note: ChildNote | undefined;
  /** Another element of this name, with other fixed attributes. */
  variant: PredictedElement | undefined;
  /** The sibling that came after it last time. */
  next: PredictedElement | undefined;
  /** Of its own children, if it has fields. It is empty until the general reader has met enough of them. */
  plan: Plan | undefined;
  reads: number;
  compiled: CompiledReader | undefined;
}

export interface Plan {
  readonly body: Body;
  /** The plan holds in this scope, for a parent in this namespace. */
  readonly scope: NamespaceScope;
  readonly namespace: string;
  /** One for each name. The others are its variants. */
  readonly children: PredictedElement[];
  readonly childrenByName: Map<string, PredictedElement>;
  /** How often the general reader has read a child from which there was nothing to learn. */
  fruitlessReads: number;
  /** The child that came first last time. */
  next: PredictedElement | undefined;
}

/** What `Body.readPlans` holds. */
export interface PlanCache {
  /** The newest first. */
  readonly plans: Plan[];
  /** How many children the general reader has read since a plan was last made. */
  unplannedReads: number;
}

const MAX_PLANS = 8;

/** Where plans keep being replaced, as under ever new prefixes, a new one waits for this many more reads. */
const BACK_OFF = 2400;

export function createPlanCache(): PlanCache {
  return { plans: [], unplannedReads: 0 };
}

export function planCacheOf(body: Body): PlanCache {
  return (body.readPlans ??= createPlanCache()) as PlanCache;
}

export function findPlan({ plans }: PlanCache, scope: NamespaceScope, namespace: string): Plan | undefined {
  for (let i = 0; i < plans.length; i++) {
    const plan = plans[i];
    if (plan.scope === scope && plan.namespace === namespace) return plan;
  }
  return undefined;
}

export function createPlan(body: Body, scope: NamespaceScope, namespace: string): Plan {
  return { body, scope, namespace, children: [], childrenByName: new Map(), fruitlessReads: 0, next: undefined };
}

export function addPlan(cache: PlanCache, body: Body, scope: NamespaceScope, namespace: string): Plan {
  const plan = createPlan(body, scope, namespace);
  const { plans } = cache;
  plans.unshift(plan);
  cache.unplannedReads = plans.length < MAX_PLANS ? 0 : -BACK_OFF;
  if (plans.length > MAX_PLANS) empty(plans.pop()!);
  return plan;
}

/** The parent's predicted element may still refer to a plan that is dropped, which must then keep nothing alive. */
function empty(plan: Plan): void {
  plan.children.length = 0;
  plan.childrenByName.clear();
  plan.next = undefined;
}
