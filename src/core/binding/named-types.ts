// The simple type that an `xsi:type` names: a built-in one, or one that the `@Schema` of a class lists.
import type { ComplexTypeOptions, SchemaDeclarations } from '../../annotations/constraint-options.js';
import { localNameOf } from '../../stream/characters.js';
import { XSD } from '../../stream/namespaces.js';
import { checkerOf } from '../../transform/checkers/checker-of.js';
import { MISS } from '../../transform/checkers/checker.js';
import { membersOf } from '../../transform/checkers/union-members.js';
import { builtInOf, definitionOf } from '../../transform/definition.js';
import { datatypeOf, isValid } from '../../transform/exact/datatype.js';
import { holdsNames, primitiveOf, varietyOf } from '../../transform/exact/schema-type.js';
import type { Class, ReadScope, SimpleType, Transform } from '../../transform/transform.js';
import { xs, type QName } from '../../transform/xs.js';
import { detailOf } from '../reflect/class-detail.js';
import { referenceTo } from '../reflect/type-reference.js';
import { schemaOf } from '../schema/class-schema.js';
import type { Field } from './model.js';

/** For each `@Schema`, its types by their namespaces and names. */
const indexes = /* @__PURE__ */ new WeakMap<object, Map<string, Class | Transform>>();

/** For a complex type, that of its text. Gives `undefined` for a type that is not known. */
export function findSimpleType(owner: Class, name: QName): SimpleType | undefined {
  const isBuiltIn = name.namespace === XSD && Object.hasOwn(xs, name.localName);
  return simpleTypeOf(isBuiltIn ? xs[name.localName as keyof typeof xs] : findListedType(owner, name));
}

/** Whether the complex type of that name has an attribute, called `localName`, that may hold qualified names. */
export function isNameAttribute(owner: Class, name: QName, localName: string): boolean {
  const type = findListedType(owner, name);
  if (typeof type !== 'function') return false;
  const declared = detailOf(type).inherited<ComplexTypeOptions>('ComplexType');
  return [...schemaOf(type).attributes, ...declared.flatMap(({ attributes = [] }) => attributes)].some((attribute) => {
    const transform = localNameOf(attribute.name) === localName && attribute.type && referenceTo(attribute.type);
    return typeof transform === 'object' && holdsNames(definitionOf(transform));
  });
}

function findListedType(owner: Class, { namespace, localName }: QName): Class | Transform | undefined {
  const schema = detailOf(owner).inherited<(() => SchemaDeclarations) | undefined>('Schema').findLast(Boolean);
  if (schema === undefined) return undefined;
  if (!indexes.has(schema)) indexes.set(schema, indexTypes(schema()));
  return indexes.get(schema)!.get(`${localName} ${namespace}`);
}

function indexTypes({ types = [] }: SchemaDeclarations): Map<string, Class | Transform> {
  return new Map(
    types.map((entry) => {
      if (typeof entry === 'object' && 'type' in entry)
        return [`${entry.name} ${entry.namespace ?? ''}`, referenceTo(entry.type)];
      const { type, typeName, xmlType } = detailOf(referenceTo(entry) as Class);
      return [`${typeName} ${xmlType?.namespace ?? ''}`, type];
    }),
  );
}

function simpleTypeOf(reference: Class | Transform | undefined): SimpleType | undefined {
  if (typeof reference !== 'function') return reference && definitionOf(reference);
  const declared = detailOf(reference)
    .inherited<ComplexTypeOptions>('ComplexType')
    .findLast(({ text }) => text);
  const text = declared?.text ?? schemaOf(reference).text?.type;
  return text && simpleTypeOf(referenceTo(text));
}

/** If the element's type is a union, the member that stands for the `named` type, and takes the text. */
export function findMember(
  field: Field,
  elementName: string,
  named: SimpleType,
  text: string,
  scope: ReadScope,
): Transform | undefined {
  const { alternatives, type } = field.label;
  const declared = referenceTo(alternatives.find(({ name }) => name === elementName)?.type ?? type);
  const members = typeof declared === 'function' ? [] : membersOf(declared);
  if (members.length < 2) return undefined;
  const meant = memberTypeFor(named, text, scope);
  const readers = members.filter((member) => checkerOf(member).read(text, scope, true) !== MISS);
  const findAlike = (kindOf: (type: SimpleType) => string): Transform | undefined =>
    readers.find((member) => kindOf(memberTypeFor(definitionOf(member), text, scope)) === kindOf(meant));
  return findAlike((type) => builtInOf(varietyOf(type))) ?? findAlike(primitiveOf);
}

/** Of a union, the first member for which the text is valid. */
export function memberTypeFor(type: SimpleType, text: string, scope: ReadScope): SimpleType {
  const variety = varietyOf(type);
  const member = 'members' in variety && variety.members.find((one) => isValid(datatypeOf(one), text, scope));
  return member ? memberTypeFor(member, text, scope) : type;
}
