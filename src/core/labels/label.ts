import type { NamespaceOptions, WildcardOptions } from '../../annotations/options.js';
import type { Converter } from '../../strategy/converter.js';
import type { Class, Transform } from '../../transform/transform.js';
import type { Contact } from '../reflect/contact.js';

/** One element that a field may be bound to. A union has several, and any other declaration of elements has one. */
export interface Alternative {
  /** For a collection, the name of its entries. `'*'` takes any element that nothing else claims. */
  readonly name: string;
  /** For a map, the type of its values. */
  readonly type: Class | Transform;
  readonly data?: boolean;
  readonly nillable?: boolean;
  /** The name of the element around the entries, unless they are inline. */
  readonly wrapper?: string;
  /** The options of a map. */
  readonly key?: string;
  readonly keyType?: Class | Transform;
  readonly value?: string;
  readonly attribute?: boolean;
}

/** One bound field, with every default filled in. */
export interface Label extends WildcardOptions {
  readonly kind:
    'attribute' | 'version' | 'text' | 'element' | 'list' | 'array' | 'map' | 'any-element' | 'any-attribute';
  readonly field: string;
  /** As declared, with any prefix. For an inline collection, the name of its entries. Empty for text. */
  readonly name: string;
  /** As given to `@Path`, or empty. */
  readonly path: string;
  /** For a collection, the type of its entries or values. For a union, that of the first alternative. */
  readonly type: Class | Transform;
  readonly required: boolean;
  /** From `@Namespace` on the field. */
  readonly namespace?: NamespaceOptions;
  /** All that the field declares. */
  readonly namespaces: readonly NamespaceOptions[];
  /** The namespace of the field's elements, if a qualified `@XmlType` declares it. */
  readonly qualifier?: string;
  readonly converter?: Converter;
  /** Empty for attributes and text. */
  readonly alternatives: readonly Alternative[];
  readonly entry?: string;
  readonly inline?: boolean;
  readonly mixed?: boolean;
  readonly tagged?: boolean;
  readonly data?: boolean;
  readonly nillable?: boolean;
  readonly empty?: string | boolean;
  readonly default?: string;
  readonly revision?: number;
}

/** @internal What the binder needs beyond the public Label. */
interface BinderFacts {
  /** From the `collection` option. */
  readonly collectionType?: Class;
  /** Whether the entries of a wrapped list are read whatever their name. */
  readonly takesAnyEntryName?: boolean;
}

/** @internal A Label as the binder sees it. The added properties are not enumerable. */
export interface FieldLabel extends Label, BinderFacts {
  readonly contact: Contact;
}

/** @internal Makes the Label of one kind of declaration. */
export type LabelFactory = (contact: Contact, options: never) => FieldLabel;

export function isAttributeLabel({ kind }: Label): boolean {
  return kind === 'attribute' || kind === 'any-attribute' || kind === 'version';
}

/** The names of a collection's wrappers. Only a union can have several. */
export function wrappersOf({ alternatives }: Label): string[] {
  return [...new Set(alternatives.map(({ wrapper }) => wrapper!))];
}

/** The names that a Label claims among the attributes or children of its element. */
export function namesOf(label: Label): string[] {
  const { kind, name, inline, alternatives } = label;
  if (kind === 'element' || inline) return alternatives.map((alternative) => alternative.name);
  return alternatives.length ? wrappersOf(label) : [name];
}

/** @internal */
export function createLabel(
  contact: Contact,
  facts: Pick<Label, 'kind' | 'name' | 'type'> & Partial<Label>,
  binderFacts: BinderFacts = {},
): FieldLabel {
  const { key: field, path, namespace, namespaces, qualifier, converter } = contact;
  const alternatives = Object.freeze((facts.alternatives ?? []).map((alternative) => Object.freeze(alternative)));
  const required = facts.required ?? true;
  const label = { field, path, namespace, namespaces, qualifier, converter, ...facts, required, alternatives };
  for (const [key, value] of Object.entries({ contact, ...binderFacts })) Object.defineProperty(label, key, { value });
  return Object.freeze(label as FieldLabel);
}
