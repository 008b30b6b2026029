// A restriction that `xsi:type` may name has to be a subclass. It overrides the fields that it inherits with narrower
// ones, as far as TypeScript allows. `restrictedFields` are the fields that it would have as a class with no base.
import { allFieldsOf, expandedName, inheritanceChainOf, isElementsField, typesOf } from '../model/model.js';
import type { Alternative, ClassModel, ElementsField, Field, TypeModel } from '../model/model.js';
import { isAssignable, isSameType, isSimple } from '../model/simple-model.js';
import { uniqueKeyOf } from './extension.js';

/** `excludedFields` are the inherited fields that the restriction leaves out, which a subclass cannot remove. */
export function addOverrides(type: ClassModel, restrictedFields: readonly Field[]): { excludedFields: Field[] } {
  const restrictedElements = restrictedFields.filter(isElementsField);
  const excludedFields: Field[] = [];
  for (const inherited of allFieldsOf(type.base!)) {
    const restricted = counterpartOf(inherited, restrictedFields);
    const narrowed = isElementsField(inherited)
      ? narrowElements(inherited, restrictedElements)
      : narrowValue(inherited, restricted);
    if (!narrowed && !restricted) excludedFields.push(inherited);
    const override = narrowed ?? withoutDefault(inherited, restricted);
    if (override && canOverride(type, inherited) && differs(override, inherited)) {
      type.fields.push({ ...override, overrides: inherited });
    }
  }
  return { excludedFields };
}

/**
 * An initial value is written out, so the class that first declares an attribute gives up a default that a restriction
 * prohibits or cannot override. Call this before `addOverrides`, which deals with the defaults of other restrictions.
 */
export function dropUnsafeDefaults(type: ClassModel, restrictedFields: readonly Field[]): void {
  for (const inherited of inheritanceChainOf(type.base!).flatMap(({ fields }) => fields)) {
    if (inherited.kind !== 'attribute') continue;
    const restricted = counterpartOf(inherited, restrictedFields);
    const hasOwnDefault = restricted?.kind === 'attribute' && restricted.initialText !== undefined;
    if (!hasOwnDefault || !isAssignable(restricted.type, inherited.type)) inherited.initialText = undefined;
  }
}

/**
 * Where an element could not be narrowed, it is read as the class that the base gives it. That class must then write no
 * default that the restriction's own type for the element lacks, and nor must the classes inside it.
 */
export function dropDefaultsOfWiderElements(type: ClassModel, restrictedFields: readonly Field[]): void {
  const pending = widerElementTypes(allFieldsOf(type), restrictedFields);
  const visited = new Map<ClassModel, Set<ClassModel>>();
  // The loop also visits the pairs that it adds.
  for (const { actual, exact } of pending) {
    const compared = visited.get(actual) ?? new Set();
    if (compared.has(exact)) continue;
    visited.set(actual, compared.add(exact));

    const actualFields = allFieldsOf(actual);
    const exactFields = allFieldsOf(exact);
    for (const field of actualFields.filter((field) => field.kind === 'attribute')) {
      const counterpart = counterpartOf(field, exactFields);
      if (!counterpart || initialTextOf(counterpart) !== field.initialText) field.initialText = undefined;
    }
    pending.push(...widerElementTypes(actualFields, exactFields));
  }
}

/** The elements that have one class in `actualFields`, and another in `exactFields`. */
function widerElementTypes(
  actualFields: readonly Field[],
  exactFields: readonly Field[],
): { actual: ClassModel; exact: ClassModel }[] {
  const exactTypes = elementTypesIn(exactFields);
  return [...elementTypesIn(actualFields)].flatMap(([name, actual]) => {
    const exact = exactTypes.get(name);
    return actual.kind === 'class' && exact?.kind === 'class' && exact !== actual ? { actual, exact } : [];
  });
}

/** By expanded name. */
function elementTypesIn(fields: readonly Field[]): Map<string, TypeModel> {
  const elements = fields.filter(isElementsField).flatMap(({ alternatives }) => alternatives);
  return new Map(elements.map(({ name, type }) => [expandedName(name), type]));
}

/** An override that only clears the initial value, for an attribute that is prohibited or cannot be narrowed. */
function withoutDefault(inherited: Field, restricted: Field | undefined): Field | undefined {
  if (inherited.kind !== 'attribute' || inherited.initialText === undefined) return undefined;
  const documentation = restricted ? restricted.documentation : 'Prohibited in this type, and so `undefined`.';
  return { ...inherited, initialText: undefined, documentation };
}

/** The field for the same attribute, text or wildcard. */
function counterpartOf(field: Field, others: readonly Field[]): Field | undefined {
  const key = uniqueKeyOf(field);
  return key === undefined ? undefined : others.find((other) => uniqueKeyOf(other) === key);
}

/** The element names in a union are part of its type, and a class of another namespace would spell them differently. */
function canOverride(type: ClassModel, inherited: Field): boolean {
  const isUnion = isElementsField(inherited) && (inherited.alternatives.length > 1 || inherited.mixed);
  return !isUnion || inheritanceChainOf(type).every(({ namespace }) => namespace === type.namespace);
}

/** The override for an attribute or for text. */
function narrowValue(inherited: Field, restricted: Field | undefined): Field | undefined {
  if (!restricted || !('type' in restricted) || !('type' in inherited)) return undefined;
  if (!isAssignable(restricted.type, inherited.type)) return undefined;
  return { ...restricted, required: restricted.required || inherited.required };
}

/** The override for a field of elements, unless the restriction allows none of them. */
function narrowElements(inherited: ElementsField, restrictedFields: readonly ElementsField[]): Field | undefined {
  const keyOf = ({ name }: Alternative): string => expandedName(name);
  const restrictedTypes = elementTypesIn(restrictedFields);
  const isAllowed = inherited.mixed || inherited.alternatives.some((element) => restrictedTypes.has(keyOf(element)));
  if (!isAllowed) return undefined;

  const alternatives = inherited.alternatives.map((element): Alternative => {
    const type = restrictedTypes.get(keyOf(element));
    return type && isSubtype(type, element.type) ? { ...element, type } : element;
  });
  const inheritedNames = new Set(alternatives.map(keyOf));
  const isWithinInherited = (field: ElementsField): boolean =>
    field.alternatives.every((element) => inheritedNames.has(keyOf(element)));
  const becomesRequired = restrictedFields.some((field) => field.required && isWithinInherited(field));
  return { ...inherited, alternatives, required: inherited.required || becomesRequired };
}

function isSubtype(type: TypeModel, supertype: TypeModel): boolean {
  if (isSimple(type) && isSimple(supertype)) return isAssignable(type, supertype);
  return type.kind === 'class' && supertype.kind === 'class' && inheritanceChainOf(type).includes(supertype);
}

function differs(override: Field, inherited: Field): boolean {
  if (override.required !== inherited.required) return true;
  if (initialTextOf(override) !== initialTextOf(inherited)) return true;
  const inheritedTypes = typesOf(inherited);
  return typesOf(override).some((type, index) => !isSameType(type, inheritedTypes[index]));
}

const initialTextOf = (field: Field): string | undefined =>
  field.kind === 'attribute' ? field.initialText : undefined;
