import type { ElementBinding, Member } from '../binding/model.js';
import { chooseAlternative } from './choose-alternative.js';

/** The element that a value of a member is written as. In a tagged union, the value is `{ name, value }`. */
export function chooseElement(member: Member, value: unknown): ElementBinding {
  const { elements } = member;
  const first = elements[0];
  if (elements.length === 1 && !first.tagged) return first;
  const key = first.tagged ? Object(value).name : value != null && Object.getPrototypeOf(value);
  return member.choices?.get(key) ?? chooseAlternative(member, value, key);
}
