import type { ValueBinding } from '../../core/binding/model.js';
import type { SimpleType, XmlElement } from '../../index.js';
import { xsd, type SchemaDocument } from './schema-document.js';

/** The type of a value in the terms of XML Schema. A transform that does not say is a string. */
export function definitionOf({ transform }: ValueBinding): SimpleType {
  return transform.definition ?? { builtIn: 'string' };
}

/** The type with one more text, which stands for no value. */
export function orText(type: SimpleType, text: string | undefined): SimpleType {
  if (text === undefined || ('builtIn' in type && type.builtIn === 'string')) return type;
  return { members: [type, { base: { builtIn: 'string' }, facets: { enumeration: [text] } }] };
}

const names = new WeakMap<SchemaDocument, Map<string, string>>();

/** The name by which a schema refers to a type. One that is not built in is defined there, once. */
export function referToSimple(type: SimpleType, document: SchemaDocument, preferredName: string): string {
  if ('builtIn' in type) return `xs:${type.builtIn}`;
  const known = names.get(document) ?? new Map<string, string>();
  const key = JSON.stringify(type);
  if (!known.has(key)) {
    known.set(key, document.typeNames.take([preferredName]));
    names.set(document, known);
    document.components.push(define(type, false).setAttribute('name', known.get(key)!));
  }
  return document.refer(document, known.get(key)!);
}

/** Only a decimal has digits to count, so `countsDigits` makes one of a `Number`. */
function define(type: SimpleType, countsDigits: boolean): XmlElement {
  if ('members' in type) {
    return xsd('simpleType', {}, xsd('union', {}, ...type.members.map((member) => define(member, false))));
  }
  if ('builtIn' in type) return define({ base: type, facets: {} }, countsDigits);
  const isList = 'item' in type;
  const [part, facets] = isList ? [type.item, {}] : [type.base, { ...type.facets }];
  countsDigits ||= (facets.totalDigits ?? facets.fractionDigits) !== undefined;
  let name = 'builtIn' in part ? part.builtIn : undefined;
  if (name === 'anySimpleType') name = 'string';
  if (countsDigits && (name === 'double' || name === 'float')) name = 'decimal';
  // A boolean may have a pattern, but no enumeration.
  if (name === 'boolean' && facets.enumeration) {
    const pattern = facets.enumeration.map((text) => (/^(true|1)$/i.test(text) ? 'true|1' : 'false|0'));
    Object.assign(facets, { pattern, enumeration: undefined });
  }
  const body = xsd(
    isList ? 'list' : 'restriction',
    { [isList ? 'itemType' : 'base']: name && `xs:${name}` },
    !name && define(part, countsDigits),
    ...Object.entries(facets).flatMap(([facet, values]) => [values ?? []].flat().map((value) => xsd(facet, { value }))),
  );
  return xsd('simpleType', {}, body);
}
