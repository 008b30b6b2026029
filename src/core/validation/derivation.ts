// Which types may stand for which. https://www.w3.org/TR/xmlschema-1/#cos-ct-derived-ok
import type { ComplexTypeOptions, Derivation } from '../../annotations/constraint-options.js';
import { isXmlElementClass, XmlElement } from '../../stream/tree/xml-element.js';
import { definitionOf } from '../../transform/definition.js';
import type { Class, SimpleType } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';
import { referenceTo } from '../reflect/type-reference.js';
import { schemaOf } from '../schema/class-schema.js';
import type { TypeReference } from './rules.js';

/** Each built-in type is derived from the one before it. https://www.w3.org/TR/xmlschema-2/#built-in-datatypes */
const BUILT_IN_LINES = [
  'string normalizedString token Name NCName ID',
  'token language',
  'token NMTOKEN',
  'NCName IDREF',
  'NCName ENTITY',
  'decimal integer long int short byte',
  'integer nonPositiveInteger negativeInteger',
  'integer nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte',
  'nonNegativeInteger positiveInteger',
];

/** Equal for two references to one type: a class, the name of a built-in type, or a definition. */
type Identity = Class | string | SimpleType;

const ANY_TYPE = 'anyType';
const ANY_SIMPLE_TYPE = 'anySimpleType';

/** The class whose type a class has. One that only gives a root name to its superclass has the type of that. */
export function definingClassOf(type: Class): Class {
  const { root, xmlType, lineage, declarations } = detailOf(type);
  const parent = lineage.at(-2);
  const addsNothing = declarations.every(({ member, kind }) => member === undefined && kind !== 'ComplexType');
  const isAlias = root && parent?.declarations.length && addsNothing && xmlType?.name === parent.xmlType?.name;
  return isAlias ? definingClassOf(parent.type) : type;
}

function identityOf(reference: TypeReference): Identity {
  if (typeof reference !== 'function') return identityOfDefinition(definitionOf(reference));
  if (isXmlElementClass(reference) || reference === Object) return ANY_TYPE;
  const type = definingClassOf(reference);
  const { xmlType, converter } = detailOf(type);
  if (xmlType || converter) return type;
  // This is how an element of a simple type is the root of a document.
  const { text, attributes } = schemaOf(type);
  const isSimple = text && attributes.every(({ kind }) => kind === 'any-attribute');
  return isSimple ? identityOf(referenceTo(text.type)) : type;
}

function identityOfDefinition(definition: SimpleType): Identity {
  return 'builtIn' in definition && !definition.validatedAs ? definition.builtIn : definition;
}

function baseOfBuiltIn(name: string): string {
  if (name === ANY_SIMPLE_TYPE) return ANY_TYPE;
  for (const line of BUILT_IN_LINES) {
    const names = line.split(' ');
    if (names.indexOf(name) > 0) return names[names.indexOf(name) - 1];
  }
  return ANY_SIMPLE_TYPE;
}

function baseOfClass(type: Class): { base: Identity; derivedBy: Derivation } {
  const detail = detailOf(type);
  const [options = {}] = detail.options<ComplexTypeOptions>('ComplexType');
  const parent = detail.lineage.at(-2);
  const implied = parent?.declarations.length ? parent.type : schemaOf(type).text?.type;
  const base = identityOf(referenceTo(options.base ?? implied ?? XmlElement));
  return { base, derivedBy: options.derivedBy ?? (base === ANY_TYPE ? 'restriction' : 'extension') };
}

export class Derivations {
  private readonly declaredBases = new Map<Identity, Identity>();
  private readonly known = new WeakMap<TypeReference, Map<TypeReference, Derivation[] | undefined>>();

  /** For a simple type whose definition does not show its base. */
  declareBase(type: TypeReference, base: TypeReference): void {
    const [identity, baseIdentity] = [identityOf(type), identityOf(base)];
    if (identity !== baseIdentity) this.declaredBases.set(identity, baseIdentity);
  }

  between(type: TypeReference, ancestor: TypeReference): Derivation[] | undefined {
    if (!this.known.has(type)) this.known.set(type, new Map());
    const byAncestor = this.known.get(type)!;
    if (!byAncestor.has(ancestor)) byAncestor.set(ancestor, this.stepsBetween(identityOf(type), identityOf(ancestor)));
    return byAncestor.get(ancestor);
  }

  private stepsBetween(type: Identity, ancestor: Identity): Derivation[] | undefined {
    const steps: Derivation[] = [];
    const visited = new Set<Identity>([ANY_TYPE]);
    for (let current = type; current !== ancestor;) {
      if (visited.has(current)) return this.stepsToMember(type, ancestor);
      visited.add(current);
      const { base, derivedBy } = this.baseOf(current);
      steps.push(derivedBy);
      current = base;
    }
    return steps;
  }

  /** A member of a union may stand for the union. */
  private stepsToMember(type: Identity, union: Identity): Derivation[] | undefined {
    const definition = typeof union === 'object' ? (union.validatedAs ?? union) : undefined;
    for (const member of definition && 'members' in definition ? definition.members : []) {
      const steps = this.stepsBetween(type, identityOfDefinition(member));
      if (steps) return [...steps, 'restriction'];
    }
    return undefined;
  }

  private baseOf(type: Identity): { base: Identity; derivedBy: Derivation } {
    if (typeof type === 'function') return baseOfClass(type);
    const derivedBy = 'restriction';
    if (typeof type === 'string') return { base: baseOfBuiltIn(type), derivedBy };
    const definition = type.validatedAs ?? type;
    const implied = 'base' in definition ? identityOfDefinition(definition.base) : ANY_SIMPLE_TYPE;
    return { base: this.declaredBases.get(type) ?? implied, derivedBy };
  }
}
