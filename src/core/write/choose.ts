import { UnionError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf } from '../../strategy/strategy.js';
import type { Member, Node } from '../binding/model.js';

/** The alternative of a union that a value is written as: that of its nearest class, or else the first that takes it. */
export function chooseNode({ nodes }: Member, value: unknown): Node {
  let best: Node | undefined;
  if (nodes[0].tagged) {
    const { name } = Object(value);
    best = nodes.find((node) => node.name === name);
  } else if (value == null) {
    best = nodes.find((node) => node.nillable) ?? nodes[0];
  } else {
    for (const node of nodes) {
      const isNearer =
        best?.family &&
        node.family &&
        node.family.base !== best.family.base &&
        isKindOf(node.family.base, best.family.base);
      if ((!best || isNearer) && node.content.accepts(value)) best = node;
    }
  }
  if (best) return best;
  const hint = nodes[0].tagged
    ? 'A tagged union holds { name, value }.'
    : 'An object must be an instance of its class.';
  throw new UnionError(`${show(value)} fits none of ${nodes.map(({ name }) => name).join(', ')}`, { hint });
}
