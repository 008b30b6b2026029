// Most elements need little checking, because binding them already checks their attributes and their text: the binder
// refuses what is missing, and its transforms are exact.
import type { Tag } from '../../stream/writer/tag.js';
import type { Body, TextBinding } from '../binding/model.js';
import type { Node } from './automaton.js';
import type { AttributeRule, ElementRule, Term, TypeRule, ValueRule } from './rules.js';

/** An element of its declared type, of which only the children are left to check if it has just its bound attributes. */
export interface PlainElement {
  /** The tag of its binding. */
  readonly tag: Tag;
  readonly rule: ElementRule;
  readonly type: TypeRule;
  /** Whether it has a text that the binder converts, and so no children. */
  readonly isSimple: boolean;
}

/** What a state says of its elements, or `null` if they need all of the checker. */
export function plainElementOf(state: Node): PlainElement | null {
  if (state.plainElement === undefined) state.plainElement = findPlainElement(state.term as Term);
  return state.plainElement as PlainElement | null;
}

function findPlainElement(rule: Term): PlainElement | null {
  if (rule.kind !== 'element' || rule.binding === undefined) return null;
  if (rule.isAbstract || rule.constraint?.isFixed || rule.keys.length > 0) return null;
  const { tag, content } = rule.binding;
  const type = rule.type();
  if (type.isAbstract || type.isSkipped || type.hasDefaultReferences) return null;

  if (content.kind === 'value') {
    const isPlain = type.requiredAttributes.length === 0 && isCheckedByBinder(type.text, content);
    return isPlain ? { tag, rule, type, isSimple: true } : null;
  }
  if (content.kind !== 'object') return null;
  const { body } = content.binding.layout;
  if (type.body !== body || !areAttributesCheckedByBinder(type, body)) return null;
  if (body.text === undefined) return type.particle === undefined ? null : { tag, rule, type, isSimple: false };
  const hasOnlyText = body.members.length === 0 && body.text.field.required;
  return hasOnlyText && isCheckedByBinder(type.text, body.text.value) ? { tag, rule, type, isSimple: true } : null;
}

function areAttributesCheckedByBinder({ attributesByField, requiredAttributes }: TypeRule, body: Body): boolean {
  const isChecked = (binding: TextBinding): boolean => {
    const rule = attributesByField[binding.field.index];
    return rule?.binding === binding && !rule.constraint?.isFixed && isCheckedByBinder(rule.value, binding.value);
  };
  const isAlwaysBound = ({ binding }: AttributeRule): boolean =>
    binding !== undefined && binding.field.required && binding.value.defaultText === undefined;
  return body.attributes.every(isChecked) && requiredAttributes.every(isAlwaysBound);
}

function isCheckedByBinder(rule: ValueRule | undefined, { transform, emptyText }: TextBinding['value']): boolean {
  return rule?.boundForm === transform && !rule.hasIdentifiers && emptyText === undefined;
}
