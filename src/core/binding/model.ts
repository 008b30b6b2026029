// The bound model: what Labels become for one persister, with names styled, prefixes resolved, and transforms and
// converters chosen. It is data. Reading, writing and `toXsd` are walks over it.
import type { Converter } from '../../strategy/converter.js';
import type { Declared } from '../../strategy/strategy.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Class, Transform } from '../../transform/transform.js';
import type { QName } from '../../transform/xs.js';
import type { FieldLabel } from '../labels/label.js';
import type { Callback, Callbacks } from '../schema/scanner.js';
import type { Collection } from './collections.js';

/** The value of a field that has been met in the document, but is to be left as it is. */
export const UNSET = Symbol('unset');

/** Where the fields of a layout start in an array of its values. The slots before it are the reader's own. */
export const FIRST_FIELD_INDEX = 2;

/** One value that is read into an array of values, and written from an owner. */
export interface Field {
  /** Its place in an array of values. */
  readonly index: number;
  readonly label: FieldLabel;
  /** As `Class.field`. */
  readonly displayName: string;
  readonly key: string | number;
  readonly required: boolean;
  /** Whether it is a member of the class, and not a part of a collection or path. */
  readonly isStored: boolean;
  /** Takes the place of `owner[key]`. */
  readonly get: ((owner: never) => unknown) | undefined;
  readonly set: ((owner: unknown, value: unknown) => void) | undefined;
  /** Gives the value where the document has none. */
  readonly ifAbsent: (() => unknown) | undefined;
  readonly collection: Collection | undefined;
  /** The class of a new collection. */
  readonly collectionType: Class | undefined;
  /** The path elements that the field stands in, the outermost first. */
  readonly paths: readonly PathElement[];
  /** What the document must have for the field, for the error if that is missing. */
  expected: { readonly kind: 'element' | 'attribute' | 'content'; readonly names: readonly string[] };
}

/** One element of a `@Path`. */
export interface PathElement {
  readonly field: Field;
  /** As in `address[2]/`. */
  readonly step: string;
}

export function getField(field: Field, owner: unknown): unknown {
  return field.get === undefined ? (owner as Record<string, unknown>)[field.key] : field.get(owner as never);
}

/** What stands between an element's name and its end. */
export type Content = ValueBinding | CompositeContent | PathContent | ConverterContent | TreeContent | AnyContent;

/** Content that has fields of its own. They are gathered first, and made into a value at the end tag. */
export type CompositeContent = ObjectContent | WrapperContent | EntryContent;

/** A value that is written as text: in an attribute, beside attributes, or as an element of its own. */
export interface ValueBinding {
  readonly kind: 'value';
  /** Of its field. */
  readonly displayName: string;
  readonly transform: Transform;
  /** The text that stands for no value. */
  readonly emptyText: string | undefined;
  /** For an optional attribute, how its default is written. */
  readonly defaultText: string | undefined;
  /** Present if the `xsi:type` of its element may be kept. It lists the types that may give the element attributes. */
  readonly simpleSubtypes: readonly QName[] | undefined;
  /** Whether the transform takes no blank text. */
  readonly isNeverBlank: boolean;
  /** What blank text gives, where the transform takes none. `undefined` makes it an error. */
  readonly ifBlank: typeof UNSET | null | undefined;
  readonly asCdata: boolean;
  /** Whether it is an entry of a list, which `required` has no bearing on. */
  readonly isEntry: boolean;
  /** Whether the value is the text itself, or the number that the text spells, so that no transform need be called. */
  readonly isString: boolean;
  readonly isNumber: boolean;
  /** Whether the value may be a qualified name, or a list of them. */
  readonly mayHoldNames: boolean;
}

/** An object of a decorated class. */
export interface ObjectContent {
  readonly kind: 'object';
  readonly type: Class;
  /** Made on first use, since classes may refer to each other. */
  readonly binding: ClassBinding;
}

/** The element around a list, an array or a map. Its one field is the entries. */
export interface WrapperContent {
  readonly kind: 'wrapper';
  readonly layout: Layout;
  /** Whether a union has other wrappers, so that the entries decide which is written. */
  readonly isAlternative: boolean;
}

/** One entry of a map, as a `[key, value]` pair. Its fields are the key, the value, and perhaps `xsi:nil`. */
export interface EntryContent {
  readonly kind: 'entry';
  readonly layout: Layout;
}

/** An element of a `@Path`. It has no value of its own: what it holds belongs to the object above. */
export interface PathContent {
  readonly kind: 'path';
  readonly body: Body;
}

/** An element that the user's converter reads and writes. */
export interface ConverterContent {
  readonly kind: 'converter';
  readonly converter: Converter;
  readonly type: Class;
}

/** An element that is kept as it is, as an `XmlElement`. */
export interface TreeContent {
  readonly kind: 'tree';
}

/** An element of the type `Object`, which holds any class that the strategy lists, and names it. */
export interface AnyContent {
  readonly kind: 'any';
}

/** An element's own text. */
export interface TextBinding {
  readonly field: Field;
  readonly value: ValueBinding;
}

export interface AttributeBinding extends TextBinding {
  readonly tag: Tag;
}

/** A child element, or the root. */
export interface ElementBinding {
  readonly field: Field;
  /** As declared. `'*'` takes any element that nothing else claims. */
  readonly name: string;
  readonly tag: Tag;
  readonly content: Content;
  /** The content again, if it is a simple value that no strategy looks at. */
  readonly value: ValueBinding | undefined;
  /** Whether it is such a value, and is written as its tags and escaped text, with nothing in the start tag but a kept type. */
  readonly isLeaf: boolean;
  /** Present only if the strategy is concerned with the element. */
  readonly declared: Declared | undefined;
  /** Present if the strategy does nothing for an object of the declared class, or a tag without this attribute. */
  readonly strategyAttribute: string | undefined;
  readonly hierarchy: TypeHierarchy | undefined;
  readonly nillable: boolean;
  /** Whether `null` is an empty element where it can be, as Simple XML has it in arrays and maps. */
  readonly emptyIsNull: boolean;
  /** Whether the declaration picks it by index, so that later elements of its name are merely unknown. */
  readonly isIndexed: boolean;
  readonly repeats: boolean;
  /** Whether its value is held as `{ name, value }`. */
  readonly tagged: boolean;
  /** Present if the wildcard of its body may take the element too. */
  overlap: WildcardOverlap | undefined;
}

/** Where an element's field stands in relation to a wildcard that also matches its name. */
export interface WildcardOverlap {
  readonly wildcard: ElementBinding;
  readonly isAfterWildcard: boolean;
  /** The fields after the element's own, up to and including the wildcard's. */
  readonly laterFields: readonly Field[];
  /** From `@WildcardStates`, which decides in place of the two above. */
  readonly turns?: WildcardTurns;
}

export interface WildcardTurns {
  /** Each has the index of the next state, by the keys that the decorator describes. */
  readonly states: readonly ReadonlyMap<string, number | undefined>[];
  /** Where the values of an object keep the index of its state. */
  readonly slot: number;
}

/** The subclasses that an element may hold in place of its declared class. */
export interface TypeHierarchy {
  readonly base: Class;
  /** The classes that `xsi:type` may name, the base first. */
  readonly named: ReadonlyMap<Class, Tag>;
  /** The same classes, by their local names. */
  readonly namedByLocalName: ReadonlyMap<string, readonly Class[]>;
  /** Those that are subclasses of the base, by their declared names. */
  readonly subtypes: ReadonlyMap<string, Class>;
  contentOf(type: Class): Content;
}

/** A field that is bound to child elements: to one, or to one for each alternative of a union. */
export interface Member {
  readonly field: Field;
  readonly elements: readonly ElementBinding[];
  readonly repeats: boolean;
  /** Whether a missing value is written as `null`. */
  readonly writesNull: boolean;
  /** The one element of a member that holds a single value, if that is a leaf. */
  readonly leaf: ElementBinding | undefined;
  /** For an element of a path, what it holds. */
  readonly path: Body | undefined;
  /** In a union, the alternatives that have been chosen for writing, by class or by the name of a tagged value. */
  choices: Map<unknown, ElementBinding> | undefined;
}

/** What one element holds. Attributes and members are in the order of writing. */
export interface Body {
  /** Names the class or field in errors. */
  readonly displayName: string;
  readonly ignoresNamespaces: boolean;
  readonly attributes: AttributeBinding[];
  readonly members: Member[];
  text: TextBinding | undefined;
  /** The list that takes the text between the child elements. */
  mixed: Field | undefined;
  /** Takes the child elements that nothing else claims. */
  wildcard: ElementBinding | undefined;
  anyAttribute: Field | undefined;
  /** Whether the order of the children is remembered, so that unknown ones can be put back in their places. */
  keepsOrder: boolean;
  /** The attributes and the text that may hold qualified names. */
  readonly nameHolders: TextBinding[];
  /** By local name. */
  readonly attributesByName: Map<string, AttributeBinding[]>;
  readonly elementsByName: Map<string, ElementBinding[]>;
  /** Where the fast path caches what it has made for this body. */
  readPlans: unknown;
  compiledWriter: unknown;
  /** How often the general writer has written it. */
  writes: number;
}

/** The fields of one object, wrapper or map entry, and the body of the element that holds them. */
export interface Layout {
  readonly body: Body;
  /** Those under a path included. */
  readonly fields: Field[];
  readonly requiredFields: Field[];
}

/** An element with no namespace declared, and the one that it is taken for when it inherits its parent's. */
export interface ShadowedElement {
  readonly element: ElementBinding;
  readonly rival: ElementBinding;
}

/** One class, bound under one set of prefixes. */
export interface ClassBinding {
  readonly type: Class;
  readonly layout: Layout;
  readonly storedFields: readonly Field[];
  /** For each `@Signature`, the fields that the constructor is passed. */
  readonly signatures: readonly (readonly Field[])[];
  readonly strict: boolean;
  readonly isAbstract: boolean;
  readonly version: Field | undefined;
  /** The attribute that is bound to `xsi:type`. */
  readonly typeAttribute: AttributeBinding | undefined;
  readonly callbacks: Callbacks;
  /** `@Validate`, then `@Commit`, then the nearest `@Resolve`. */
  readonly afterReading: readonly Callback[];
  readonly shadowed: readonly ShadowedElement[];
  /** The elements that have an `overlap`. */
  readonly overlapped: readonly ElementBinding[];
  /** Whether writing is no more than writing the body: there is no callback, kept content or further check. */
  readonly isWrittenPlainly: boolean;
  /** Whether that would be so if it had no wildcard. */
  readonly isPlainButForKept: boolean;
  /** Where the fast path caches its way to make an object, and how many it has made without one. */
  compiledCreator: unknown;
  creations: number;
}
