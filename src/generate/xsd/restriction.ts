// A restriction that `xsi:type` may name has to be a subclass. It overrides the fields that it inherits with narrower
// ones, as far as TypeScript allows. `restrictedFields` are the fields that it would have as a class with no base.
import { allFieldsOf, declaringClassOf, expandedName, inheritanceChainOf } from '../model/model.js';
import { isElementsField, isUnion, originalOf, typesOf } from '../model/model.js';
import type { Alternative, AttributeField, ClassModel, ElementsField, Field, TextField } from '../model/model.js';
import type { TypeModel } from '../model/model.js';
import { canBeSpelledAsInherited } from '../model/prefixes.js';
import { isAssignable, isSameType, isSimple } from '../model/simple-model.js';
import { uniqueKeyOf } from './extension.js';
import { fitsIn, heldAsInherited, readsAlike, type TypedValue } from './inherited-values.js';
import { changedOrderOf } from './restriction-order.js';
import { withoutEmptyValue } from './simple-types.js';

/** What the schema says of the type of each class. */
export interface DeclaredTypes {
  /** The fields that the class would have if it had no base. */
  fieldsOf(type: ClassModel): Field[];
  /** Whether the type prohibits an attribute, and has a wildcard that allows it again with other values. */
  leavesToWildcard(type: ClassModel, field: AttributeField): boolean;
  warn(type: ClassModel, message: string, kind: string): void;
}

type ValueField = AttributeField | TextField;

const isValueField = (field: Field | undefined): field is ValueField =>
  field?.kind === 'attribute' || field?.kind === 'text';

const hasSimpleType = (element: Alternative): element is Alternative & TypedValue => isSimple(element.type);

/** Gives the class of one restriction its overrides. */
export class OverrideWriter {
  private readonly restrictedFields: readonly Field[];
  private readonly restrictedElements: ReadonlyMap<string, Alternative>;

  constructor(
    private readonly type: ClassModel,
    private readonly declared: DeclaredTypes,
  ) {
    this.restrictedFields = declared.fieldsOf(type);
    this.restrictedElements = elementsIn(this.restrictedFields);
  }

  /** `excludedFields` are the inherited fields that the restriction leaves out, which a subclass cannot remove. */
  addOverrides(): { excludedFields: Field[] } {
    const excludedFields: Field[] = [];
    for (const inherited of allFieldsOf(this.type)) {
      const restricted = counterpartOf(inherited, this.restrictedFields);
      const narrowed = isElementsField(inherited) ? this.narrowElements(inherited) : narrowValue(inherited, restricted);
      if (!narrowed && !restricted) excludedFields.push(inherited);
      const override = narrowed ?? withoutDefault(inherited, restricted);
      if (override && differs(override, inherited) && this.canOverride(inherited)) {
        this.type.fields.push({ ...override, overrides: inherited });
      }
    }
    return { excludedFields };
  }

  /** The override for a field of elements, unless the restriction allows none of them. */
  private narrowElements(inherited: ElementsField): Field | undefined {
    const inheritedNames = new Set(inherited.alternatives.map(({ name }) => expandedName(name)));
    const isAllowed = inherited.mixed || [...inheritedNames].some((name) => this.restrictedElements.has(name));
    if (!isAllowed) return undefined;

    const keepsType = isUnion(inherited) && this.crossesNamespaces();
    const alternatives = inherited.alternatives.map((element) => this.narrowElement(element, keepsType));
    const isWithinInherited = (field: ElementsField): boolean =>
      field.alternatives.every(({ name }) => inheritedNames.has(expandedName(name)));
    const requiredFields = this.restrictedFields.filter(isElementsField).filter(({ required }) => required);
    const becomesRequired = !keepsType && requiredFields.some(isWithinInherited);
    return { ...inherited, alternatives, required: inherited.required || becomesRequired };
  }

  /** With `keepsType`, it changes only what the inherited element would refuse or spoil, and not the TypeScript type. */
  private narrowElement(inherited: Alternative, keepsType: boolean): Alternative {
    const restricted = this.restrictedElements.get(expandedName(inherited.name));
    if (!restricted) return inherited;
    const { type } = restricted;
    const declaredType = inherited.declaredType ?? inherited.type;
    if (!keepsType && isSubtype(type, declaredType)) return { ...inherited, type, declaredType: undefined };
    if (this.isReadAlike(restricted, inherited, new Set())) return inherited;
    if (!hasSimpleType(restricted) || !hasSimpleType(inherited)) return { ...inherited, type, declaredType };

    const held = heldAsInherited(restricted, inherited);
    if (held) return { ...inherited, type: held, declaredType };
    const message = `An empty <${inherited.name.localName}> is not read, as the inherited field cannot hold its default`;
    this.declared.warn(this.type, message, 'default of a restriction');
    return inherited;
  }

  /** Whether the wider element reads and writes the restricted one well enough. `visited` has the classes being compared. */
  private isReadAlike(restricted: Alternative, wider: Alternative, visited: Set<ClassModel>): boolean {
    if (hasSimpleType(restricted) && hasSimpleType(wider)) return readsAlike(restricted, wider);
    const [exact, wide] = [restricted.type, wider.type];
    if (exact.kind !== 'class' || wide.kind !== 'class' || exact === wide || !isSubtype(exact, wide)) return true;
    if (wide.abstract) return false;
    if (visited.has(exact)) return true;
    visited.add(exact);

    const [exactFields, wideFields] = [exact, wide].map((type) => this.declared.fieldsOf(type));
    const exactElements = elementsIn(exactFields);
    const isValueReadAlike = (field: ValueField): boolean => {
      const counterpart = counterpartOf(field, exactFields);
      if (isValueField(counterpart)) return readsAlike(counterpart, field);
      return field.kind === 'text' || !this.declared.leavesToWildcard(exact, field);
    };
    return (
      wideFields.filter(isValueField).every(isValueReadAlike) &&
      changedOrderOf(wideFields, exactFields) === undefined &&
      [...elementsIn(wideFields)].every(([name, wide]) =>
        this.isReadAlike(exactElements.get(name) ?? wide, wide, visited),
      )
    );
  }

  /** A union that is inherited from another namespace keeps its TypeScript type. */
  private crossesNamespaces(): boolean {
    return inheritanceChainOf(this.type).some(({ namespace }) => namespace !== this.type.namespace);
  }

  /** The element names in a union are part of its type, so an override must be able to spell them as its base does. */
  private canOverride(inherited: Field): boolean {
    if (!isElementsField(inherited) || !isUnion(inherited)) return true;
    const origin = declaringClassOf(originalOf(inherited), this.type);
    if (canBeSpelledAsInherited(inherited, origin, this.type)) return true;
    const names = inherited.alternatives.map(({ name }) => `<${name.localName}>`).join(', ');
    const message = `${names} keep the types that the base gives them, so valid ones may be refused or respelled`;
    this.declared.warn(this.type, message, 'union across namespaces');
    return false;
  }
}

/**
 * The text of an element that may be empty gains the value `''`, unless its type reads an empty text. Where only an
 * override has gained it, that reads an empty text as the inherited field does.
 */
export function fitEmptyTexts({ fields }: ClassModel): void {
  for (const field of fields) {
    if (field.kind !== 'text' || field.overrides?.kind !== 'text') continue;
    const { type, declaredType = type } = field.overrides;
    const withoutEmpty = withoutEmptyValue(field.type);
    if (!isSameType(withoutEmpty, field.type) && !fitsIn(field.type, declaredType)) {
      field.type = {
        kind: 'union',
        members: [withoutEmpty, { kind: 'restriction', base: type, facets: { pattern: '' } }],
      };
    }
    if (field.declaredType) field.declaredType = declaredType;
  }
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
  const exactElements = elementsIn(exactFields);
  return [...elementsIn(actualFields)].flatMap(([name, { type: actual }]) => {
    const exact = exactElements.get(name)?.type;
    return actual.kind === 'class' && exact?.kind === 'class' && exact !== actual ? { actual, exact } : [];
  });
}

/** By expanded name. */
function elementsIn(fields: readonly Field[]): Map<string, Alternative> {
  const elements = fields.filter(isElementsField).flatMap(({ alternatives }) => alternatives);
  return new Map(elements.map((element) => [expandedName(element.name), element]));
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

/** The override for an attribute or for text. */
function narrowValue(inherited: Field, restricted: Field | undefined): Field | undefined {
  if (!isValueField(restricted) || !isValueField(inherited)) return undefined;
  const declaredType = inherited.declaredType ?? inherited.type;
  if (isAssignable(restricted.type, declaredType)) {
    return { ...restricted, required: restricted.required || inherited.required };
  }
  if (readsAlike(restricted, inherited)) return undefined;
  const type = heldAsInherited(restricted, inherited)!;
  const override = { ...inherited, type, declaredType, documentation: restricted.documentation };
  return override.kind === 'attribute' ? { ...override, initialText: undefined } : override;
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
