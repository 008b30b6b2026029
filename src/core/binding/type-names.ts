// The names that `xsi:type` gives to the classes of a hierarchy.
import { isKindOf } from '../../strategy/strategy.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';
import type { TypeHierarchy } from './model.js';
import type { Naming } from './naming.js';

export function nameTypes(
  base: Class,
  others: readonly Class[],
  naming: Naming,
): Omit<TypeHierarchy, 'base' | 'contentOf'> {
  const named = new Map<Class, Tag>();
  const namedByLocalName = new Map<string, Class[]>();
  for (const type of [base, ...others]) {
    const tag = typeTagOf(type, naming);
    named.set(type, tag);
    namedByLocalName.set(tag.localName, [...(namedByLocalName.get(tag.localName) ?? []), type]);
  }
  const subclasses = others.filter((type) => isKindOf(type, base));
  return { named, namedByLocalName, subtypes: new Map(subclasses.map((type) => [detailOf(type).typeName, type])) };
}

function typeTagOf(type: Class, naming: Naming): Tag {
  const { typeName, xmlType, namespaces } = detailOf(type);
  // Under a default namespace a name in none cannot be spelled, so such a type is matched by its local name.
  const qualifier = xmlType?.namespace || undefined;
  return naming.with(namespaces).tag(type.name, typeName, undefined, { qualifier });
}
