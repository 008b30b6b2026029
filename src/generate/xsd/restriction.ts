// A restriction that `xsi:type` may name has to be a subclass. It narrows the inherited fields as far as TypeScript lets it.
import { allFieldsOf, isElements, keyOf, lineageOf, typesOf } from '../model/model.js';
import type { Alternative, ClassModel, ElementsField, Field, TypeModel } from '../model/model.js';
import { isAssignable, isSimple } from '../model/simple-model.js';
import { roleOf } from './extension.js';

/** Gives a class the overrides for the fields that it should have. Returns the inherited ones that it should not have. */
export function narrow(type: ClassModel, wanted: readonly Field[]): Field[] {
  const wantedElements = wanted.filter(isElements);
  const unwanted: Field[] = [];
  for (const inherited of allFieldsOf(type.base!)) {
    const role = roleOf(inherited);
    const own = role ? wanted.find((field) => roleOf(field) === role) : undefined;
    const override = isElements(inherited) ? narrowElements(inherited, wantedElements) : narrowValue(inherited, own);
    // The names in a union are part of its type, and a class of another namespace would spell them otherwise.
    const isUnion = isElements(inherited) && (inherited.alternatives.length > 1 || inherited.mixed);
    const isPinned = isUnion && lineageOf(type).some(({ namespace }) => namespace !== type.namespace);
    if (override && !isPinned && !isSame(override, inherited)) type.fields.push({ ...override, overrides: inherited });
    if (!override && !own) unwanted.push(inherited);
  }
  return unwanted;
}

/** A default is written out, so a class cannot keep one that a restriction prohibits or cannot repeat. */
export function dropLostDefaults(type: ClassModel, wanted: readonly Field[]): void {
  for (const field of lineageOf(type.base!).flatMap(({ fields }) => fields)) {
    if (field.kind !== 'attribute' || field.initial === undefined) continue;
    const own = wanted.find((other) => roleOf(other) === roleOf(field));
    if (own?.kind !== 'attribute' || own.initial === undefined || !isAssignable(own.type, field.type)) {
      field.initial = undefined;
    }
  }
}

function narrowValue(inherited: Field, own: Field | undefined): Field | undefined {
  if (!own || !('type' in own) || !('type' in inherited) || !isAssignable(own.type, inherited.type)) return undefined;
  return { ...own, required: own.required || inherited.required };
}

function narrowElements(inherited: ElementsField, wanted: readonly ElementsField[]): Field | undefined {
  const listed = new Map(wanted.flatMap((field) => field.alternatives.map((one) => [keyOf(one.name), one] as const)));
  if (!inherited.mixed && !inherited.alternatives.some(({ name }) => listed.has(keyOf(name)))) return undefined;
  const alternatives = inherited.alternatives.map((alternative): Alternative => {
    const { type = alternative.type } = listed.get(keyOf(alternative.name)) ?? {};
    return type !== alternative.type && isNarrower(type, alternative.type) ? { ...alternative, type } : alternative;
  });
  const names = new Set(alternatives.map(({ name }) => keyOf(name)));
  const isNeeded = wanted.some((one) => one.required && one.alternatives.every(({ name }) => names.has(keyOf(name))));
  return { ...inherited, alternatives, required: inherited.required || isNeeded };
}

function isNarrower(type: TypeModel, than: TypeModel): boolean {
  if (isSimple(type) && isSimple(than)) return isAssignable(type, than);
  return type.kind === 'class' && than.kind === 'class' && lineageOf(type).includes(than);
}

function isSame(override: Field, inherited: Field): boolean {
  const partsOf = (field: Field): unknown[] => {
    const types = typesOf(field).map((type) => (isSimple(type) ? JSON.stringify(type) : type));
    return [field.required, field.kind === 'attribute' && field.initial, ...types];
  };
  const before = partsOf(inherited);
  return partsOf(override).every((part, index) => part === before[index]);
}
