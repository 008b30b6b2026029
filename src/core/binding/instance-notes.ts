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

/** The start tag of a simple value whose `xsi:type` is among the `@SimpleSubtypes`. */
export interface TypedTag {
  /** As the field declares it. */
  readonly elementName: string;
  readonly type: QName;
  /** Other than `xsi:type`. */
  readonly attributes: readonly XmlAttribute[];
  readonly scope: NamespaceScope;
}

/**
 * For a list, the tag of each entry by its value and then its index, so that an entry that has moved keeps its own.
 * An entry with an ordinary tag has `undefined`.
 */
export type TypedTags = TypedTag | Map<unknown, Map<number, TypedTag | undefined>>;

export interface InstanceNotes {
  readonly [ROOT_CLASS]?: Class;
  readonly [TYPED_TAGS]?: ReadonlyMap<string, TypedTags>;
}

export function setNote<Key extends keyof InstanceNotes>(object: unknown, key: Key, value: InstanceNotes[Key]): void {
  Reflect.defineProperty(object as object, key, { value, configurable: true });
}
