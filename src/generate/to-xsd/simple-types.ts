import type { ValueBinding } from '../../core/binding/model.js';
import { declaredValueRule } from '../../core/validation/create-rules.js';
import type { SimpleType, Type, XmlElement } from '../../index.js';
import { xsd, type SchemaDocument } from './schema-document.js';

type Restriction = Extract<SimpleType, { readonly base: SimpleType }>;

/** The type of a value in the terms of XML Schema. A transform that does not say is a string. */
export function definitionOf({ transform }: Pick<ValueBinding, 'transform'>): SimpleType {
  return asValidated(transform.definition ?? { builtIn: 'string' });
}

/** As {@link definitionOf}, for a type that a constraint gives to `subject`. */
export function declaredDefinition(type: Type, subject: string): SimpleType {
  return definitionOf(declaredValueRule(type, subject));
}

function asValidated(type: SimpleType): SimpleType {
  if (type.validatedAs) return asValidated(type.validatedAs);
  if ('base' in type) return { ...type, base: asValidated(type.base) };
  if ('item' in type) return { item: asValidated(type.item) };
  return 'members' in type ? { members: type.members.map(asValidated) } : type;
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
  const name = names.get(document)?.get(JSON.stringify(type)) ?? defineNamed(type, document, preferredName);
  return document.refer(document, name);
}

/** Adds a definition to a schema, and gives the name that it has there. */
export function defineNamed(type: SimpleType, document: SchemaDocument, preferredName: string): string {
  const name = document.typeNames.take([preferredName]);
  const known = names.get(document) ?? new Map<string, string>();
  const key = JSON.stringify(type);
  if (!known.has(key)) names.set(document, known.set(key, name));
  document.components.push(defineSimple(type, document).setAttribute('name', name));
  return name;
}

/** Only a decimal has digits to count, so `countsDigits` makes one of a `Number`. */
export function defineSimple(type: SimpleType, document: SchemaDocument, countsDigits = false): XmlElement {
  if ('members' in type) {
    return xsd('simpleType', {}, xsd('union', {}, ...type.members.map((member) => defineSimple(member, document))));
  }
  if ('builtIn' in type) return defineSimple({ base: type, facets: {} }, document, countsDigits);
  const isList = 'item' in type;
  const part = isList ? type.item : type.base;
  countsDigits ||= !isList && (type.facets.totalDigits ?? type.facets.fractionDigits) !== undefined;
  let name = 'builtIn' in part ? part.builtIn : undefined;
  if (name === 'anySimpleType') name = 'string';
  if (countsDigits && (name === 'double' || name === 'float')) name = 'decimal';
  const body = xsd(
    isList ? 'list' : 'restriction',
    { [isList ? 'itemType' : 'base']: name && `xs:${name}` },
    !name && defineSimple(part, document, countsDigits),
    ...(isList ? [] : facetsOf(type, document)),
  );
  return xsd('simpleType', {}, body);
}

/** The facets that make `type` of `ancestor` in one step, or `undefined` if it does not restrict that. */
export function facetsBeyond(
  ancestor: SimpleType,
  type: SimpleType,
  document: SchemaDocument,
): XmlElement[] | undefined {
  if (JSON.stringify(type) === JSON.stringify(ancestor)) return [];
  if (!('base' in type)) return undefined;
  const earlier = facetsBeyond(ancestor, type.base, document);
  const own = facetsOf(type, document);
  // One step may not have both kinds of a lower or an upper bound.
  const kindOf = ({ localName }: XmlElement): string => localName.replace(/(In|Ex)clusive$/, '');
  return earlier && [...earlier.filter((facet) => !own.some((later) => kindOf(later) === kindOf(facet))), ...own];
}

function facetsOf({ base, facets: given, namespaces }: Restriction, document: SchemaDocument): XmlElement[] {
  const facets = { ...given };
  if (facets.enumeration && namespaces) {
    facets.enumeration = facets.enumeration.map((text) => document.requalify(text, namespaces));
  }
  // A boolean may have a pattern, but no enumeration.
  if ('builtIn' in base && base.builtIn === 'boolean' && facets.enumeration) {
    const pattern = facets.enumeration.map((text) => (/^(true|1)$/i.test(text) ? 'true|1' : 'false|0'));
    Object.assign(facets, { pattern, enumeration: undefined });
  }
  return Object.entries(facets).flatMap(([facet, values]) =>
    [values ?? []].flat().map((value) => xsd(facet, { value })),
  );
}
