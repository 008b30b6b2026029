// The rules that need no grammar. Each kind is made in one place, so that all of a kind have one shape.
import type {
  AttributeDeclaration,
  ValueConstraints,
  WildcardConstraints,
} from '../../annotations/constraint-options.js';
import type { Type } from '../../annotations/options.js';
import { PersistenceError } from '../../errors/errors.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import { identifierKindOf } from '../../transform/exact/index.js';
import type { Transform } from '../../transform/transform.js';
import type { AttributeBinding, Field } from '../binding/model.js';
import { optionsOf } from '../reflect/class-detail.js';
import { boundFormOf, exactFormOfBound } from './bound-form.js';
import { referenceTo } from '../reflect/type-reference.js';
import type {
  AttributeRule,
  Globals,
  TypeReference,
  TypeRule,
  ValueConstraint,
  ValueRule,
  WildcardRule,
} from './rules.js';

/** The options of each decorator of one kind on a field. A root has no decorators of that sort. */
export function declaredOn<Options>({ label }: Field, kind: string): Options[] {
  return optionsOf<Options>(label?.contact.declarations ?? [], kind);
}

export function createValueRule(boundForm: Transform, emptyText?: string): ValueRule {
  const transform = exactFormOfBound(boundForm);
  return { transform, boundForm, hasIdentifiers: identifierKindOf(transform) !== undefined, emptyText };
}

/** `subject` names what the type is given for. */
export function declaredValueRule(type: Type, subject: string): ValueRule {
  const reference = referenceTo(type);
  if (typeof reference !== 'function') return createValueRule(boundFormOf(reference));
  throw new PersistenceError(`${subject} is text, and so cannot have the type ${reference.name}`);
}

export function createValueConstraint(constraints: ValueConstraints): ValueConstraint | undefined {
  const { fixed, default: text = fixed, prefixes = {} } = constraints;
  if (text === undefined) return undefined;
  const namespaces = new Map(Object.entries({ '': '', ...prefixes }));
  return {
    text: fixed ?? text,
    isFixed: fixed !== undefined,
    scope: { namespaceOf: (prefix) => namespaces.get(prefix) },
  };
}

export function declaredAttributeRule(declaration: AttributeDeclaration, binding?: AttributeBinding): AttributeRule {
  const { name, namespace = '', type = String, use } = declaration;
  const value = declaredValueRule(type, `The attribute ${name}`);
  const constraint = createValueConstraint(declaration);
  return { namespace, localName: name, value, required: use === 'required', constraint, binding };
}

export function boundAttributeRule(binding: AttributeBinding): AttributeRule {
  const { field, tag, value: bound } = binding;
  const [constraints = {}] = declaredOn<ValueConstraints>(field, 'Constraints');
  const { type } = constraints;
  const value = type ? declaredValueRule(type, field.displayName) : createValueRule(bound.transform, bound.emptyText);
  const constraint = createValueConstraint({ default: field.label.default, ...constraints });
  const { namespace = '', localName } = tag;
  return { namespace, localName, value, required: field.required, constraint, binding };
}

export function createWildcardRule(constraints: WildcardConstraints, globals: Globals, field?: Field): WildcardRule {
  const { namespaces, except = [], process = 'lax' } = constraints;
  return { kind: 'wildcard', namespaces, except, process, globals, field };
}

export function boundWildcardRule(field: Field, globals: Globals): WildcardRule {
  return createWildcardRule(declaredOn<WildcardConstraints>(field, 'Wildcard')[0] ?? {}, globals, field);
}

/** The type of an element in which nothing is checked. */
export const SKIPPED = /* @__PURE__ */ createTypeRule('', XmlElement, { isSkipped: true });

export function createTypeRule(
  displayName: string,
  reference: TypeReference,
  parts: Partial<Omit<TypeRule, 'attributes'>>,
  attributeRules: readonly AttributeRule[] = [],
): TypeRule {
  const attributes = new Map<string, AttributeRule[]>();
  for (const rule of attributeRules) attributes.set(rule.localName, [...(attributes.get(rule.localName) ?? []), rule]);
  const attributesByField: AttributeRule[] = [];
  for (const rule of attributeRules) if (rule.binding) attributesByField[rule.binding.field.index] = rule;
  const defaultedAttributes = attributeRules.filter(({ required, constraint }) => !required && constraint);
  return {
    displayName,
    reference,
    isSkipped: parts.isSkipped ?? false,
    isAbstract: parts.isAbstract ?? false,
    block: parts.block ?? [],
    attributes,
    attributesByField,
    requiredAttributes: attributeRules.filter(({ required }) => required),
    defaultedAttributes,
    hasDefaultReferences: defaultedAttributes.some(({ value }) => value.hasIdentifiers),
    anyAttribute: parts.anyAttribute,
    text: parts.text,
    mixed: parts.mixed ?? false,
    particle: parts.particle,
    body: parts.body,
    automaton: undefined,
  };
}
