// The fast path. A plan is a body's children as one document spells them, so that a tag is compared and not tokenised.
import type { Namespaces, NamespaceScope } from '../../stream/namespaces.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { Body, Node } from '../binding/model.js';
import { Step, qualify } from './step.js';

/** A plan does not pay for itself in a small document. */
export const WARM_UP = 24;
const MOST_PLANS = 4;
export const MOST_STEPS = 128;

export interface Plan {
  readonly body: Body;
  /** The plan holds in this scope, for an element in this namespace. */
  readonly scope: NamespaceScope;
  readonly namespace: string;
  readonly steps: readonly Step[];
  /** The step that is likeliest to come next. */
  index: number;
}

/** Whether a child can be foreseen here. A plan sees neither entities nor attribute defaults. */
export function mayForesee({ isLiteral, depth, cursor }: TextReader): boolean {
  return isLiteral && depth < cursor.limits.depth;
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
  const nodes = body.members.flatMap(({ nodes }) => nodes).slice(0, MOST_STEPS);
  const steps = nodes.flatMap((node) => spell(body, node, namespaces, namespace) ?? []);
  body.plans.unshift({ body, scope: namespaces.scope, namespace, steps, index: 0 });
  body.plans.splice(MOST_PLANS);
  return body.plans[0];
}

/** The step of a child under the name that the document is likeliest to give it. The body confirms that name. */
function spell(body: Body, node: Node, namespaces: Namespaces, parentNamespace: string): Step | undefined {
  const { localName } = node.tag;
  for (const namespace of [node.lastNamespace, node.tag.namespace, parentNamespace, '']) {
    if (namespace === undefined || node.name === '*') continue;
    const prefix = namespace === namespaces.default ? '' : namespaces.prefixOf(namespace);
    const isConfirmed = prefix !== undefined && body.findNode(localName, namespace, parentNamespace, []) === node;
    if (isConfirmed) return Step.of(node, qualify(prefix, localName), namespace);
  }
  return undefined;
}
