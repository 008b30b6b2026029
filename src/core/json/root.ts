// The root of a document as JSON, and back. Unlike a field, it does not list what it may hold.
import { isXmlElement } from '../../stream/tree/xml-element.js';
import type { Class } from '../../transform/transform.js';
import { isPlainObject } from '../binding/collections.js';
import { ROOT_CLASS, setNote, type InstanceNotes } from '../binding/instance-notes.js';
import { isDecorated } from '../binding/is-decorated.js';
import { detailOf } from '../reflect/class-detail.js';
import { classOf } from '../reflect/contact.js';
import { scan } from '../schema/class-schema.js';
import { Builder } from '../objects/builder.js';
import { ObjectPath } from '../objects/object-path.js';
import { isInstanceFor, rootSlotOf, type Slot } from '../objects/shape.js';
import { ELEMENT_TAG, findTagged, tagIn } from '../objects/tags.js';
import { Encoder } from './encoder.js';
import { jsonNotation } from './json-notation.js';
import { dataOfTree } from './tree.js';
import type { XmlCodec } from './stored-xml.js';

/** The data of an instance of a decorated class, or of an `XmlElement`. Gives `undefined` for any other value. */
export function tryEncodeRoot(codec: XmlCodec, value: unknown, roots: readonly Class[] | undefined): unknown {
  if (typeof value !== 'object' || isPlainObject(value)) return undefined;
  if (isXmlElement(value)) return ObjectPath.follow(`<${value.name}>`, (path) => dataOfTree(value, path));
  const type = classOf(value);
  if (type === undefined || !isDecorated(type)) return undefined;

  const readAs = (value as InstanceNotes)[ROOT_CLASS];
  const hasRoots = readAs === undefined && roots?.some((root) => value instanceof root);
  const slot = rootSlotOf(hasRoots ? roots! : [readAs ?? oldestClassThatLists(type)]);
  const data = ObjectPath.follow(type.name, (path) => new Encoder(codec, path).encode(slot, value)) as object;
  const mustBeNamed = readAs ? roots?.length !== 1 : !hasRoots && mayResembleAnotherRoot(type);
  return mustBeNamed ? { [ELEMENT_TAG]: rootTagOf(readAs ?? type), ...data } : data;
}

export function decodeRoot(codec: XmlCodec, roots: readonly Class[], data: unknown): unknown {
  const slot = rootSlotOf(roots);
  const value = ObjectPath.follow(slot.displayName, (path) => new Builder(jsonNotation(codec), path).build(slot, data));
  // As after reading, an `@XmlType` that stands under the name of another class is written back under that name.
  const type = classOf(value);
  if (type === undefined || !detailOf(type).xmlType || value === data) return value;
  const root = rootClassOf(slot, roots, value, tagIn(data, ELEMENT_TAG));
  if (root !== undefined && root !== type) setNote(value, ROOT_CLASS, root);
  return value;
}

function rootClassOf(slot: Slot, roots: readonly Class[], value: unknown, tag: unknown): Class | undefined {
  const { alternatives, displayName } = slot;
  if (tag !== undefined) return roots[alternatives.indexOf(findTagged(alternatives, tag, displayName))];
  const ownClass = roots.find((root) => root === classOf(value));
  return ownClass ?? roots.find((_, index) => isInstanceFor(alternatives[index].form, value));
}

/** `fromJson` may be given that class, and must then be able to tell this one from the rest of its `@Subtypes`. */
function oldestClassThatLists(type: Class): Class {
  return detailOf(type).lineage.find((ancestor) => ancestor.subtypes().includes(type))?.type ?? type;
}

/** The roots of a schema often share their fields: those of one type, of a simple type, or of anonymous types. */
function mayResembleAnotherRoot(type: Class): boolean {
  const { root, xmlType, lineage } = detailOf(type);
  if (!root) return false;
  const { labels } = scan(type).scanner;
  const addsNoField = lineage.at(-1)!.declarations.every(({ member }) => member === undefined);
  const isAnonymous = xmlType !== undefined && xmlType.name === undefined;
  return addsNoField || isAnonymous || labels.every(({ kind }) => kind === 'text');
}

/** Another root may have the same name in another namespace. */
function rootTagOf(type: Class): string {
  const [{ name, fullName }] = rootSlotOf([type]).alternatives;
  return detailOf(type).namespace?.reference ? fullName : name;
}
