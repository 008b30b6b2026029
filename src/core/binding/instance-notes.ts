// What an `xsi:type` said of an object that its fields cannot hold. As with a `DocumentOrder`, the keys are shared
// symbols, so either build of the package finds what the other has left, and the properties are not enumerable.
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import type { QName } from '../../transform/xs.js';

/** The class that a document was read as, on an object of a subtype, which alone would not tell the root's name. */
export const ROOT_CLASS = /* @__PURE__ */ Symbol.for('xml-persister.rootClass');

/** The {@link TypedTags} of an object's fields, by their keys. */
export const TYPED_TAGS = /* @__PURE__ */ Symbol.for('xml-persister.typedTags');

/** What the element of a simple value, or of a `null`, had beside the value. */
export interface TypedTag {
  /** As the field declares it. It is empty for the text of a class. */
  readonly elementName: string;
  readonly type: QName;
  /** Other than those of `xsi`. */
  readonly attributes: readonly XmlAttribute[];
  readonly scope: NamespaceScope;
  /** As it was read, since the type may allow no other spelling. A nil element has none. */
  readonly text?: string;
  /** Whether an attribute holds a qualified name with no prefix. */
  readonly needsDefaultNamespace?: boolean;
}

/** An entry of a list as it was read. One with an ordinary start tag has no `tag`. */
export interface TypedEntry {
  readonly entry: unknown;
  readonly tag: TypedTag | undefined;
}

export type TypedTags = TypedTag | TypedEntry[];

export interface InstanceNotes {
  readonly [ROOT_CLASS]?: Class;
  readonly [TYPED_TAGS]?: ReadonlyMap<string, TypedTags>;
}

export function setNote<Key extends keyof InstanceNotes>(object: unknown, key: Key, value: InstanceNotes[Key]): void {
  Reflect.defineProperty(object as object, key, { value, configurable: true });
}
