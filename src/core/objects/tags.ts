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

export function isTagKey(key: string): boolean {
  return key === ELEMENT_TAG || key === TYPE_TAG;
}

export function tagIn(data: unknown, key: string): unknown {
  const hasTag = typeof data === 'object' && data !== null && Object.hasOwn(data, key);
  return hasTag ? Reflect.get(data, key) : undefined;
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
