// The attributes of a type: those that its fields are bound to, as `@Constraints` and `@ComplexType` amend them.
import type { AttributeBinding } from '../../core/binding/model.js';
import { declaredOn } from '../../core/validation/create-rules.js';
import { keyOfName, type Name } from '../../core/validation/rules.js';
import type {
  AttributeDeclaration,
  ComplexTypeOptions,
  SimpleType,
  ValueConstraints,
  XmlElement,
} from '../../index.js';
import { XSI } from '../../stream/namespaces.js';
import { referTo, simpleTypeName, valueAttributes, type Place } from './declarations.js';
import { xsd, type SchemaDocument } from './schema-document.js';
import { isRequired, type Shape } from './shape.js';
import { declaredDefinition, definitionOf, facetsBeyond, orText } from './simple-types.js';

export interface AttributeUse extends Name {
  readonly prefix?: string;
  /** What a type that is defined for it is named after. */
  readonly fieldName: string;
  readonly type: SimpleType;
  readonly use: AttributeDeclaration['use'];
  readonly value: Omit<ValueConstraints, 'type'>;
}

/** By expanded name. */
export type AttributeUses = ReadonlyMap<string, AttributeUse>;

/** Those of `xsi` need no declaration, and may have none. */
export function attributeUsesOf(shape: Shape, amendments: readonly ComplexTypeOptions[] = []): AttributeUses {
  const bound = shape.attributes.map((binding) => boundUse(shape, binding));
  const declared = amendments.flatMap(({ attributes = [] }) => attributes).map(declaredUse);
  const latest = new Map([...bound, ...declared].map((use) => [keyOfName(use), use]));
  return new Map([...latest].filter(([, { namespace, use }]) => namespace !== XSI && use !== 'prohibited'));
}

function boundUse(shape: Shape, { field, tag, value: bound }: AttributeBinding): AttributeUse {
  const [{ type, ...value } = {}] = declaredOn<ValueConstraints>(field, 'Constraints');
  return {
    namespace: tag.namespace ?? '',
    localName: tag.localName,
    prefix: tag.prefix,
    fieldName: field.label.field,
    type: type ? declaredDefinition(type, field.displayName) : orText(definitionOf(bound), bound.emptyText),
    use: isRequired(shape, field) ? 'required' : undefined,
    value: { default: field.label.default, ...value },
  };
}

export function declaredUse({
  name,
  namespace = '',
  type = String,
  use,
  ...value
}: AttributeDeclaration): AttributeUse {
  const definition = declaredDefinition(type, `The attribute ${name}`);
  return {
    namespace,
    localName: name,
    fieldName: name,
    type: definition,
    use: use === 'optional' ? undefined : use,
    value,
  };
}

/** The uses that differ from the inherited ones, with one that prohibits each that is gone. */
export function changedUses(inherited: AttributeUses, own: AttributeUses): AttributeUse[] {
  const meaningOf = (one?: AttributeUse): string => JSON.stringify(one && [one.type, one.use, one.value]);
  return [
    ...[...own].filter(([key, use]) => meaningOf(use) !== meaningOf(inherited.get(key))).map(([, use]) => use),
    ...[...inherited].filter(([key]) => !own.has(key)).map(([, use]) => ({ ...use, use: 'prohibited' as const })),
  ];
}

/** Only an attribute that may be absent can have a default. */
function valueOfUse(place: Place, { use, value }: AttributeUse): Record<string, string> {
  return valueAttributes(place, use ? { ...value, default: undefined } : value);
}

/** The type of an attribute in a restriction must be derived from `inheritedType`. */
export function attributeDeclaration(place: Place, attribute: AttributeUse, inheritedType?: SimpleType): XmlElement {
  const { localName: name, fieldName, type } = attribute;
  const constraint = valueOfUse(place, attribute);
  const facets = inheritedType && facetsBeyond(inheritedType, type, place.document);
  if (!facets?.length) return xsd('attribute', { name, type: simpleTypeName(place, fieldName, type), ...constraint });
  const restriction = xsd('restriction', { base: simpleTypeName(place, fieldName, inheritedType!) }, ...facets);
  return xsd('attribute', { name, ...constraint }, xsd('simpleType', {}, restriction));
}

export function declareAttribute(place: Place, attribute: AttributeUse, inheritedType?: SimpleType): XmlElement {
  const { document, translation } = place;
  const { namespace, prefix, use } = attribute;
  const home = namespace ? translation.documents.of(namespace, prefix) : document;
  const isForeign = home !== document;
  const declaration = isForeign
    ? referToAttribute(place, home, attribute)
    : attributeDeclaration(place, attribute, inheritedType);
  if (namespace && !isForeign) declaration.setAttribute('form', 'qualified');
  return use && declaration.localName === 'attribute' ? declaration.setAttribute('use', use) : declaration;
}

/** A default goes on the reference. A fixed value needs a declaration, as libxml2 ignores one on a reference. */
function referToAttribute(place: Place, home: SchemaDocument, attribute: AttributeUse): XmlElement {
  const { localName: name, use } = attribute;
  const atHome = { ...place, document: home };
  if (!home.findGlobal('attribute', name)) home.declare(attributeDeclaration(atHome, { ...attribute, value: {} }));

  const global = home.findGlobal('attribute', name)!;
  const declaration = attributeDeclaration(atHome, attribute);
  const isSame = ['type', 'fixed'].every((key) => global.getAttribute(key) === declaration.getAttribute(key));
  if (isSame || use === 'prohibited') {
    return xsd('attribute', { ref: place.document.refer(home, name), ...(!use && valueOfUse(place, attribute)) });
  }
  // The name is taken, so this declaration will stand in a group, and a reference to that cannot have a `use`.
  if (use && attribute.value.fixed !== undefined) declaration.setAttribute('use', use);
  return referTo(declaration, home, place.document);
}
