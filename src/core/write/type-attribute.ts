// `xsi:type`, which names the subclass of an object.
import { AttributeError, ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XSD } from '../../stream/namespaces.js';
import type { Tag } from '../../stream/writer/tag.js';
import { findTypeText } from '../../stream/writer/value-names.js';
import type { Class } from '../../transform/transform.js';
import { getField, type ClassBinding, type TypeHierarchy } from '../binding/model.js';
import type { Target } from './target.js';
import { writeTypeName } from './type-name.js';

/** The `xsi:type` that an object writes by itself: from a field that is bound to it, or among its kept attributes. */
export function ownTypeTextOf({ layout, typeAttribute: bound }: ClassBinding, object: unknown): string | undefined {
  const { anyAttribute } = layout.body;
  if (bound === undefined) return anyAttribute && findTypeText(getField(anyAttribute, object));
  const value = getField(bound.field, object);
  return value == null ? undefined : bound.value.transform.write(value, { prefixFor: () => '' });
}

export function writeTypeAttribute(target: Target, hierarchy: TypeHierarchy, subclass: Class): void {
  writeTypeName(target, typeTagOf(hierarchy, subclass));
}

/** Makes sure that an `xsi:type` which the object writes by itself is read back as its class, and declares its prefix. */
export function checkOwnType({ writer }: Target, hierarchy: TypeHierarchy, type: Class, text: string): void {
  const name = text.trim();
  const isOnlyClass = type === hierarchy.base && hierarchy.named.size < 2;
  const tag = isOnlyClass ? hierarchy.named.get(type) : typeTagOf(hierarchy, type);
  const namesClass = localNameOf(name) === tag?.localName;
  if (!isOnlyClass && !namesClass) {
    throw new AttributeError(`Its xsi:type is ${show(text)}, which would not be read back as a ${type.name}`);
  }
  const prefix = prefixOf(name);
  const uri = (namesClass && tag.namespace) || writer.usualNamespaces.get(prefix) || customaryNamespaceOf(prefix);
  if (prefix && uri) writer.declare(prefix, uri);
}

/** A string does not say what its prefix stands for, but the specification of XML Schema itself uses these two. */
function customaryNamespaceOf(prefix: string): string | undefined {
  return prefix === 'xs' || prefix === 'xsd' ? XSD : undefined;
}

function typeTagOf({ base, named }: TypeHierarchy, subclass: Class): Tag {
  const tag = named.get(subclass);
  if (tag) return tag;
  throw new ElementError(`A ${subclass.name} would be read back as a ${base.name}`, {
    hint: 'List the subclass in @Subtypes, or in the types of a TreeStrategy.',
  });
}
