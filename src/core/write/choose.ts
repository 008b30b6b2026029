import { UnionError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf } from '../../strategy/strategy.js';
import { accepts } from '../binding/content.js';
import type { ElementBinding, Member } from '../binding/model.js';

/** The element that a value of a member is written as. In a tagged union, the value is `{ name, value }`. */
export function chooseElement({ elements }: Member, value: unknown): ElementBinding {
  const first = elements[0];
  if (elements.length === 1 && !first.tagged) return first;
  const chosen = first.tagged ? chooseByName(elements, value) : chooseByType(elements, value);
  if (chosen) return chosen;
  const hint = first.tagged ? 'A tagged union holds { name, value }.' : 'An object must be an instance of its class.';
  throw new UnionError(`${show(value)} fits none of ${elements.map(({ name }) => name).join(', ')}`, { hint });
}

function chooseByName(elements: readonly ElementBinding[], value: unknown): ElementBinding | undefined {
  const { name } = Object(value);
  return elements.find((element) => element.name === name);
}

/** The alternative of the value's nearest class, or else the first that takes it. */
function chooseByType(elements: readonly ElementBinding[], value: unknown): ElementBinding | undefined {
  if (value == null) return elements.find(({ nillable }) => nillable) ?? elements[0];
  let best: ElementBinding | undefined;
  for (const element of elements) {
    if ((!best || isOfSubclass(element, best)) && accepts(element.content, value)) best = element;
  }
  return best;
}

/** Whether an alternative is for a subclass of what another is for. */
function isOfSubclass({ hierarchy }: ElementBinding, other: ElementBinding): boolean {
  const otherBase = other.hierarchy?.base;
  return hierarchy !== undefined && hierarchy.base !== otherBase && isKindOf(hierarchy.base, otherBase);
}
