// A bound class as code and JSON see it: properties that hold values, with no attributes, wrappers or paths.
import type { Converter } from '../../strategy/converter.js';
import type { Class, Transform } from '../../transform/transform.js';
import { isDecorated } from '../binding/is-decorated.js';
import type {
  Body,
  ClassBinding,
  Content,
  ElementBinding,
  Field,
  Member,
  ObjectContent,
  TextBinding,
  TypeHierarchy,
} from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { assertClass, scan } from '../schema/class-schema.js';
import { MATCHED, bindHierarchy } from './unnamed-binder.js';

/** What kind of value an alternative holds. Only a converter or a matcher knows what is inside an `opaque` one. */
export type Form =
  | { readonly kind: 'value'; readonly transform: Transform }
  | ObjectForm
  | { readonly kind: 'tree' }
  | { readonly kind: 'opaque'; readonly type: Class; readonly converter?: Converter };

export interface ObjectForm {
  readonly kind: 'object';
  readonly content: ObjectContent;
  readonly hierarchy: TypeHierarchy;
}

/** One of the things that a slot may hold: an element of a union, or one of several roots. */
export interface Alternative {
  readonly name: string;
  /** Tells it from another of the same name. */
  readonly fullName: string;
  readonly form: Form;
  readonly nillable: boolean;
}

/** The place of one value: a field, an entry of a list, a key or value of a map, or the root. */
export interface Slot {
  /** As `Class.field`. */
  readonly displayName: string;
  readonly alternatives: readonly Alternative[];
  /** Whether the value is held as `{ name, value }`. */
  readonly tagged?: boolean;
  /** Whether a string is the text between elements. */
  readonly mixed?: boolean;
}

export type Property = { readonly field: Field } & (
  | { readonly kind: 'single' | 'list'; readonly slot: Slot }
  | { readonly kind: 'map'; readonly keySlot: Slot; readonly slot: Slot }
  | { readonly kind: 'attributes' }
);

/** The bound fields of a class, by their names without a `#`. */
export type Shape = ReadonlyMap<string, Property>;

const shapes = new WeakMap<ClassBinding, Shape>();

export function shapeOf(binding: ClassBinding): Shape {
  if (!shapes.has(binding)) {
    const properties = propertiesOf(binding.layout.body);
    shapes.set(binding, new Map(properties.map((property) => [property.field.label.contact.name, property])));
  }
  return shapes.get(binding)!;
}

/** The slot of a whole document, which is of one of these classes. */
export function rootSlotOf(types: readonly Class[]): Slot {
  const alternatives = types.map((type): Alternative => {
    assertClass(type);
    const { name, namespace } = detailOf(type);
    const fullName = `{${namespace?.reference ?? ''}}${name}`;
    return { name, fullName, form: classFormOf(bindHierarchy(type), type), nillable: false };
  });
  return { displayName: types.length === 1 ? types[0].name : 'root', alternatives };
}

/** The form of the base of a hierarchy, or of one of its subclasses. */
export function classFormOf(hierarchy: TypeHierarchy, type: Class): Form {
  const content = hierarchy.contentOf(type);
  return content.kind === 'object' && canBeBound(type)
    ? { kind: 'object', content, hierarchy }
    : { kind: 'opaque', type };
}

/** Whether a value is an instance of the class of a form, or of one that `xsi:type` may name in its place. */
export function isInstanceFor(form: Form, value: unknown): boolean {
  if (form.kind !== 'object') return false;
  return value instanceof form.content.type || form.hierarchy.named.has(Object.getPrototypeOf(value)?.constructor);
}

/** A class that holds data and has no decorators is left to a persister's matcher or registry. */
function canBeBound(type: Class): boolean {
  try {
    return isDecorated(type) || scan(type) !== undefined;
  } catch {
    return false;
  }
}

function propertiesOf(body: Body): Property[] {
  const { anyAttribute, members } = body;
  const properties = textsOf(body).map((text): Property => {
    const { field } = text;
    return { kind: 'single', field, slot: slotOf(field, [textAlternative(text, field.label.name)]) };
  });
  if (anyAttribute) properties.push({ kind: 'attributes', field: anyAttribute });
  return [
    ...properties,
    ...members.flatMap((member) => (member.path ? propertiesOf(member.path) : propertyOf(member))),
  ];
}

function textsOf({ attributes, text }: Body): TextBinding[] {
  return text ? [...attributes, text] : attributes;
}

function propertyOf({ field, elements }: Member): Property {
  if (!field.collection) return { kind: 'single', field, slot: slotOf(field, elements.map(elementAlternative)) };
  if (field.label.kind !== 'map')
    return { kind: 'list', field, slot: slotOf(field, elements.flatMap(listAlternatives)) };
  const entries = elements.flatMap(unwrap);
  const keySlot = slotOf(field, entries.map(keyAlternative));
  return { kind: 'map', field, keySlot, slot: slotOf(field, entries.map(valueAlternative)) };
}

function slotOf({ displayName, label }: Field, alternatives: Alternative[]): Slot {
  return { displayName, alternatives, tagged: label.tagged, mixed: label.mixed };
}

/** The entries that a wrapper holds, or else the element itself. */
function unwrap(element: ElementBinding): readonly ElementBinding[] {
  const { content } = element;
  return content.kind === 'wrapper' ? content.layout.body.members[0].elements : [element];
}

function listAlternatives(element: ElementBinding): Alternative[] {
  return unwrap(element).map((entry) => ({ ...elementAlternative(entry), fullName: `${element.name}/${entry.name}` }));
}

function keyAlternative(entry: ElementBinding): Alternative {
  return { ...pairAlternative(entry, 0), nillable: !entry.field.label.required };
}

function valueAlternative(entry: ElementBinding): Alternative {
  return { ...pairAlternative(entry, 1), nillable: true };
}

/** One item of the `[key, value]` pair of a map's entry, under the name of the entry. */
function pairAlternative({ name, content }: ElementBinding, item: number): Alternative {
  const { body } = (content as Extract<Content, { kind: 'entry' }>).layout;
  const text = textsOf(body).find(({ field }) => field.key === item);
  if (text) return textAlternative(text, name);
  const [element] = body.members.find(({ field }) => field.key === item)!.elements;
  return { ...elementAlternative(element), name, fullName: name };
}

function textAlternative({ field, value: { transform } }: TextBinding, name: string): Alternative {
  const type = field.isStored ? (field.label.type as Class) : Object;
  const form: Form = transform === MATCHED ? { kind: 'opaque', type } : { kind: 'value', transform };
  return { name, fullName: name, form, nillable: false };
}

function elementAlternative(element: ElementBinding): Alternative {
  const { name, nillable } = element;
  return { name, fullName: name, form: formOf(element), nillable };
}

function formOf({ content, hierarchy }: ElementBinding): Form {
  switch (content.kind) {
    case 'value':
      return { kind: 'value', transform: content.transform };
    case 'object':
      return classFormOf(hierarchy!, content.type);
    case 'tree':
      return { kind: 'tree' };
    case 'converter':
      // With no hierarchy, the converter is the field's, and the class does not show it.
      return { kind: 'opaque', type: content.type, converter: hierarchy ? undefined : content.converter };
    default:
      return { kind: 'opaque', type: Object };
  }
}
