// The `xsi:type` of a simple element that reading has passed over. It stays in the source only while the text fits it.
import { dependsOnType } from '../../core/binding/depends-on-type.js';
import { findSimpleType } from '../../core/binding/named-types.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import { datatypeOf, isValid } from '../../transform/exact/datatype.js';
import type { ReadScope } from '../../transform/transform.js';
import type { ExpandedName } from '../claims.js';
import type { SourceAttribute } from '../source/start-tag.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Original } from './context.js';
import { NIL, ownAttributesOf } from './merge-attributes.js';

const TYPE: ExpandedName = { localName: 'type', namespace: XSI };

/** The attribute, if the new `text` of the element is not valid for the type that it names. An unknown type stays. */
export function findStaleType(
  { source, base }: Original,
  edited: WrittenElement,
  text: string,
  scope: ReadScope,
): SourceAttribute | undefined {
  const binding = edited.content?.kind === 'value' ? edited.content : edited.body?.text?.value;
  const isWritten = base.findAttribute(TYPE) ?? edited.findAttribute(TYPE);
  if (!binding || isWritten || edited.findAttribute(NIL)) return undefined;
  const attribute = ownAttributesOf(source).find(({ name }) => {
    const { localName, namespace } = source.expand(name);
    return localName === TYPE.localName && namespace === TYPE.namespace;
  });
  // The type of a nil element is not kept, and would decide how the new text is read.
  if (attribute === undefined || (binding.simpleSubtypes && dependsOnType(binding.transform))) return attribute;

  const name = attribute.value.trim();
  const type = { namespace: scope.namespaceOf(prefixOf(name)) ?? '', localName: localNameOf(name) };
  const named = findSimpleType(rootOf(edited).binding!.hierarchy!.base, type);
  return named && !isValid(datatypeOf(named), text, scope) ? attribute : undefined;
}

function rootOf(element: WrittenElement): WrittenElement {
  return element.parent ? rootOf(element.parent) : element;
}
