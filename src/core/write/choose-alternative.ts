// Which alternative of a union a value is written as.
import { UnionError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf } from '../../strategy/strategy.js';
import { isPlainObject } from '../binding/collections.js';
import { accepts } from '../binding/content.js';
import type { ClassBinding, Content, ElementBinding, Member } from '../binding/model.js';
import { isUnboundField } from '../binding/unbound-fields.js';
import { classOf } from '../reflect/contact.js';
import { areTwins } from './twins.js';

/** `key` is what `Member.choices` keeps the choice under: the name of a tagged value, or else its prototype. */
export function chooseAlternative(member: Member, value: unknown, key: unknown): ElementBinding {
  const { elements } = member;
  const [{ tagged }] = elements;
  const chosen = tagged
    ? elements.find(({ name }) => name === key)
    : (chooseByType(elements, value) ?? chooseByFields(elements, value));
  if (!chosen) {
    const hint = tagged
      ? 'A tagged union holds { name, value }.'
      : 'An object must be an instance of one of their classes, or have its required fields and no others.';
    throw new UnionError(`${show(value)} fits none of ${namesOf(elements)}`, { hint });
  }
  if (tagged || isChosenByClass(elements, chosen, key)) (member.choices ??= new Map()).set(key, chosen);
  return chosen;
}

function namesOf(elements: readonly ElementBinding[]): string {
  return elements.map(({ name }) => name).join(', ');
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

/** The one alternative that a plain object or a twin can stand for. As for an instance, the first of a class counts. */
function chooseByFields(elements: readonly ElementBinding[], value: unknown): ElementBinding | undefined {
  const fitting = elements.filter(({ content }) => acceptsStandIn(content, value));
  const kinds = new Set(fitting.map(({ hierarchy, content }) => hierarchy?.base ?? content));
  if (kinds.size < 2) return fitting[0];
  throw new UnionError(`${show(value)} could be any of ${namesOf(fitting)}`, {
    hint: 'Give an instance of the class that you mean, which create can make.',
  });
}

function acceptsStandIn(content: Content, value: unknown): boolean {
  if (accepts(content, value, acceptsStandIn)) return true;
  if (content.kind !== 'object' || typeof value !== 'object' || content.binding.isAbstract) return false;
  const { binding } = content;
  const hasFields = isPlainObject(value) ? hasKeysOf(binding, value) : areTwins(binding.type, classOf(value)!);
  return hasFields && takesSimpleValues(binding, value as Record<string, unknown>);
}

/** Looks no deeper than the keys, so that nested unions take no more time than their data. */
function hasKeysOf({ type, storedFields }: ClassBinding, object: Record<string, unknown>): boolean {
  const isKnown = ([name, value]: [string, unknown]): boolean =>
    value === undefined ||
    typeof value === 'function' ||
    storedFields.some(({ key }) => key === name) ||
    isUnboundField(type, name);
  const hasRequired = storedFields.every(
    ({ required, key, label }) => !required || object[key] !== undefined || typeof label.empty === 'string',
  );
  return hasRequired && Object.entries(object).every(isKnown);
}

/** Classes with the same fields may differ in the values that they take, as when one attribute is fixed. */
function takesSimpleValues({ layout }: ClassBinding, object: Record<string, unknown>): boolean {
  const { attributes, text, members } = layout.body;
  const simpleFields = [...attributes, text, ...members.map(({ leaf }) => leaf)].filter((one) => one !== undefined);
  return simpleFields.every(({ field, value }) => object[field.key] == null || accepts(value!, object[field.key]));
}
