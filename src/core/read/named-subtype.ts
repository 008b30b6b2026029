// The class that an `xsi:type` names, among those of a hierarchy.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { ROOT_CLASS, setNote } from '../binding/instance-notes.js';
import type { Content, ElementBinding, TypeHierarchy, UNSET } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { classOf } from '../reflect/contact.js';
import type { Source } from './source.js';

export function findNamedSubtype(source: Source, hierarchy: TypeHierarchy, text: string): Content | undefined {
  const { ignoresNamespaces } = source.options.binder;
  const name = text.trim();
  if (hasUndeclaredPrefix(source, name)) return undefined;
  const namespace = source.reader.namespaces.get(prefixOf(name));
  const sameName = hierarchy.namedByLocalName.get(localNameOf(name)) ?? [];
  const match =
    sameName.find((type) => hierarchy.named.get(type)!.namespace === namespace) ??
    sameName.find((type) => ignoresNamespaces || hierarchy.named.get(type)!.namespace === undefined);
  return match && hierarchy.contentOf(match);
}

function hasUndeclaredPrefix({ reader, options }: Source, name: string): boolean {
  return name.includes(':') && reader.namespaces.get(prefixOf(name)) === undefined && !options.binder.ignoresNamespaces;
}

export function refuseType(
  source: Source,
  { hierarchy, field }: ElementBinding,
  attribute: XmlAttribute,
): typeof UNSET {
  const name = attribute.value.trim();
  const choices = [...hierarchy!.named.values()].map(
    (tag) => (tag.namespace ? `{${tag.namespace}}` : '') + tag.localName,
  );
  const reason = `${attribute.name}=${show(name)} names no type that ${field.displayName} can hold`;
  const hint = hasUndeclaredPrefix(source, name)
    ? `The prefix ${prefixOf(name)} is not declared.`
    : `Expected one of ${choices.join(', ')}, or list its class in @Subtypes.`;
  return source.refuse(ElementError, reason, { hint, attribute: attribute.name });
}

/** Gives a root's value its `ROOT_CLASS`, if it is an `@XmlType` other than the root's own. */
export function noteSubtypeOfRoot({ base, named }: TypeHierarchy, value: unknown): void {
  const type = classOf(value);
  const isSubtype = type !== undefined && type !== base && named.has(type);
  if (isSubtype && detailOf(type).xmlType) setNote(value, ROOT_CLASS, base);
}
