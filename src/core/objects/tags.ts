// The keys by which JSON says what its shape does not. They mirror XML, and none can be the name of a field.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Class } from '../../transform/transform.js';
import type { TypeHierarchy } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';

/** Names the alternative of a union, or the root, by its element. */
export const ELEMENT_TAG = '@element';
/** Names a subclass, as `xsi:type` does. */
export const TYPE_TAG = '@type';
/** Holds a value that has no keys of its own to put a tag beside. */
export const VALUE_TAG = '@value';
/** Holds a simple value as the text of its XML, where its spelling in JSON would come back as another value. */
export const TEXT_TAG = '@text';
/** Beside a text, says which member of a union is to read it, where an earlier one would. */
export const MEMBER_TAG = '@member';
/** Holds a value that only a converter, a matcher or a strategy can look into, as a small document. */
export const XML_TAG = '@xml';
/** Gives the namespaces of the prefixes in a text, or in the attributes and values of an `XmlElement`. */
export const PREFIXES_TAG = '@prefixes';
/** On an object that keeps unknown content, says where that stood among the known. */
export const ORDER_TAG = '@order';
/** Holds the `xsi:type` and the attributes that an object's simple values were read with. */
export const SIMPLE_TYPES_TAG = '@simpleTypes';

/** How many names an error lists as those expected. */
const MAX_NAMES_SHOWN = 20;

interface Named {
  readonly name: string;
  /** Takes the place of a `name` that another has too. */
  readonly fullName: string;
}

export interface NamedClass extends Named {
  readonly type: Class;
}

/** Whether a key is a tag that may stand among the fields of an object. */
export function isTagKey(key: string): boolean {
  return key === ELEMENT_TAG || key === TYPE_TAG || key === ORDER_TAG || key === SIMPLE_TYPES_TAG;
}

export function tagIn(data: unknown, key: string): unknown {
  const hasTag = typeof data === 'object' && data !== null && Object.hasOwn(data, key);
  return hasTag ? Reflect.get(data, key) : undefined;
}

/** What a tag holds in place of a value, if the data has that tag, and beside it only its element and its prefixes. */
export function wrappedIn(data: unknown, key: string): unknown {
  const wrapped = tagIn(data, key);
  if (wrapped === undefined) return undefined;
  const other = Object.keys(data as object).find((one) => ![key, ELEMENT_TAG, PREFIXES_TAG].includes(one));
  if (other !== undefined) throw new ElementError(`${show(other)} cannot stand beside ${key}`);
  return wrapped;
}

/** The classes that a type tag may name. */
export function namedClassesOf({ base, named }: TypeHierarchy): NamedClass[] {
  return [...new Set([base, ...named.keys()])].map((type) => {
    const { typeName, xmlType } = detailOf(type);
    return { type, name: typeName, fullName: `{${xmlType?.namespace ?? ''}}${typeName}` };
  });
}

export function tagOf(one: Named, all: readonly Named[]): string {
  return all.some((other) => other.name === one.name && other.fullName !== one.fullName) ? one.fullName : one.name;
}

/** A tag is only ever compared with the names that the model lists for its place. */
export function findTagged<One extends Named>(all: readonly One[], tag: unknown, displayName: string): One {
  const found = all.find(({ fullName }) => fullName === tag) ?? all.find(({ name }) => name === tag);
  if (found) return found;
  throw new ElementError(`${show(tag)} names nothing that ${displayName} can hold`, {
    hint: `Expected one of ${listNames(all.map(({ name }) => name))}.`,
  });
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).join(', ');
  return names.length > MAX_NAMES_SHOWN ? `${shown} and ${names.length - MAX_NAMES_SHOWN} more` : shown;
}
