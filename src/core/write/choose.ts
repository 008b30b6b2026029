import { UnionError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf } from '../../strategy/strategy.js';
import { accepts } from '../binding/content.js';
import type { ElementBinding, Member } from '../binding/model.js';

/** The element that a value of a member is written as. In a tagged union, the value is `{ name, value }`. */
export function chooseElement(member: Member, value: unknown): ElementBinding {
  const { elements } = member;
  const first = elements[0];
  if (elements.length === 1 && !first.tagged) return first;
  const key = first.tagged ? Object(value).name : value != null && Object.getPrototypeOf(value);
  return member.choices?.get(key) ?? chooseAnew(member, value, key);
}

function chooseAnew(member: Member, value: unknown, key: unknown): ElementBinding {
  const { elements } = member;
  const first = elements[0];
  const chosen = first.tagged ? elements.find(({ name }) => name === key) : chooseByType(elements, value);
  if (chosen && (first.tagged || isChosenByClass(elements, chosen, key)))
    (member.choices ??= new Map()).set(key, chosen);
  if (chosen) return chosen;
  const hint = first.tagged ? 'A tagged union holds { name, value }.' : 'An object must be an instance of its class.';
  throw new UnionError(`${show(value)} fits none of ${elements.map(({ name }) => name).join(', ')}`, { hint });
}

/** Whether every object with this prototype is written as `chosen`: it is of that class, and no earlier type looks closer. */
function isChosenByClass(elements: readonly ElementBinding[], chosen: ElementBinding, prototype: unknown): boolean {
  const earlier = elements.slice(0, elements.indexOf(chosen));
  const asksOnlyClass = ({ content }: ElementBinding): boolean =>
    content.kind === 'object' || (content.kind === 'value' && (content.isString || content.isNumber));
  return (
    chosen.content.kind === 'object' && chosen.content.type.prototype === prototype && earlier.every(asksOnlyClass)
  );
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
