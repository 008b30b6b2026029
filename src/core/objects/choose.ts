// Which alternative of a slot, and which class, some data stands for. `toJson` asks too, to see where a tag is needed.
import { ElementError, UnionError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isSameValue } from '../../transform/same-value.js';
import type { ClassBinding } from '../binding/model.js';
import { isUnboundField } from '../binding/unbound-fields.js';
import { areNil, fieldsOf, hasFields, mustBeGiven, type Fields } from './fields.js';
import type { Notation } from './notation.js';
import { classFormOf, shapeOf, type Alternative, type Form, type ObjectForm, type Slot } from './shape.js';
import { ELEMENT_TAG, TYPE_TAG, findTagged, isTagKey, listNames, namedClassesOf, tagIn } from './tags.js';

/** One way to take some data. */
export interface Reading {
  readonly alternative: Alternative;
  /** That of the alternative, or of one of its subclasses. */
  readonly form: Form;
  /** For a simple value. */
  readonly value?: unknown;
}

/** The one reading of the data. Where only one can be meant, it is given even if the data does not fit it. */
export function choose(notation: Notation, slot: Slot, data: unknown): Reading {
  const { displayName } = slot;
  const elementTag = notation.tags ? tagIn(data, ELEMENT_TAG) : undefined;
  const typeTag = notation.tags ? tagIn(data, TYPE_TAG) : undefined;
  const alternatives =
    elementTag === undefined ? slot.alternatives : [findTagged(slot.alternatives, elementTag, displayName)];
  const [first] = alternatives;
  if (typeTag !== undefined) return readingOfTypeTag(alternatives, typeTag, displayName);
  if (alternatives.length === 1 && !hasSubclasses(first.form)) return { alternative: first, form: first.form };

  const readings = readingsOf(notation, alternatives, data);
  if (readings.length === 1) return readings[0];
  if (readings.length > 1) {
    const names = listNames(readings.map(nameOf));
    throw new UnionError(`The data of ${displayName} could be any of ${names}`, { hint: notation.ambiguityHint });
  }
  const meant = alternatives.length > 1 && hasFields(data) ? alternatives.filter(isForObjects) : alternatives;
  if (meant.length === 1) return { alternative: meant[0], form: meant[0].form };
  const names = listNames(alternatives.map(({ name }) => name));
  throw new UnionError(`${displayName} cannot take ${describe(data)}: it fits none of ${names}`);
}

/** All the readings that fit the data, and that give different results. */
function readingsOf(notation: Notation, alternatives: readonly Alternative[], data: unknown): Reading[] {
  const all = alternatives.flatMap((alternative) => readingsAs(notation, alternative, data));
  const distinct = all.filter((reading, index) => all.findIndex((other) => haveSameResult(reading, other)) === index);
  if (distinct.length < 2 || !hasFields(data)) return distinct;
  // Classes with the same fields may differ in the values that they take, as when one attribute is fixed.
  const fields = fieldsOf(data);
  const closer = distinct.filter(({ form }) => form.kind !== 'object' || takesValues(notation, form, fields));
  return closer.length > 0 ? closer : distinct;
}

function readingOfTypeTag(alternatives: readonly Alternative[], tag: unknown, displayName: string): Reading {
  const classes = alternatives.flatMap((alternative) => {
    if (alternative.form.kind !== 'object') return [];
    const { hierarchy } = alternative.form;
    return namedClassesOf(hierarchy).map((named) => ({ ...named, alternative, hierarchy }));
  });
  if (classes.length === 0) throw new ElementError(`${displayName} holds no object, so it takes no ${TYPE_TAG}`);
  const { alternative, hierarchy, type } = findTagged(classes, tag, displayName);
  return { alternative, form: classFormOf(hierarchy, type) };
}

function readingsAs(notation: Notation, alternative: Alternative, data: unknown): Reading[] {
  const { form } = alternative;
  if (form.kind === 'object') return classesThatFit(notation, form, data).map((form) => ({ alternative, form }));
  if (form.kind === 'tree') return notation.isTree(data) ? [{ alternative, form }] : [];
  try {
    const value = form.kind === 'value' ? notation.toValue(form.transform, data) : notation.toOpaque(form.type, data);
    return [{ alternative, form, value }];
  } catch {
    return [];
  }
}

/** As an element with no `xsi:type` is of its declared class, so is data that fits that class. */
function classesThatFit(notation: Notation, declared: ObjectForm, data: unknown): Form[] {
  if (!hasFields(data)) return [];
  const { hierarchy } = declared;
  const fields = fieldsOf(data);
  const fits = (form: Form): boolean => form.kind === 'object' && hasKeysOf(notation, form.content.binding, fields);
  if (fits(declared)) return [declared];
  return [...hierarchy.named.keys()].map((type) => classFormOf(hierarchy, type)).filter(fits);
}

/** Looks no deeper than the keys, so that nested unions take no more time than their data. */
function hasKeysOf(notation: Notation, binding: ClassBinding, fields: Fields): boolean {
  const { type, isAbstract } = binding;
  const shape = shapeOf(binding);
  const isKnown = (name: string): boolean =>
    shape.has(name) || (notation.tags !== undefined && isTagKey(name)) || isUnboundField(type, name);
  if (isAbstract || ![...fields.keys()].every(isKnown)) return false;
  return areNil(type, fields) || [...shape].every(([name, property]) => fields.has(name) || !mustBeGiven(property));
}

function takesValues(notation: Notation, { content }: ObjectForm, fields: Fields): boolean {
  return [...shapeOf(content.binding)].every(([name, property]) => {
    const data = fields.get(name);
    if (data == null || property.kind !== 'single' || property.slot.alternatives.length > 1) return true;
    const [alternative] = property.slot.alternatives;
    return alternative.form.kind === 'value'
      ? readingsAs(notation, alternative, data).length > 0
      : typeof data === 'object';
  });
}

function haveSameResult(first: Reading, second: Reading): boolean {
  const [a, b] = [first.form, second.form];
  if (a.kind === 'object' && b.kind === 'object') return a.content === b.content;
  if (a.kind === 'object' || b.kind === 'object') return false;
  return (a.kind === 'tree') === (b.kind === 'tree') && isSameValue(first.value, second.value);
}

function hasSubclasses(form: Form): boolean {
  return form.kind === 'object' && form.hierarchy.named.size > 1;
}

function isForObjects({ form }: Alternative): boolean {
  return form.kind === 'object';
}

function nameOf({ alternative, form }: Reading): string {
  return form.kind === 'object' ? form.content.type.name : `<${alternative.name}>`;
}

function describe(data: unknown): string {
  return hasFields(data) ? `{ ${listNames([...fieldsOf(data).keys()])} }` : show(data);
}
