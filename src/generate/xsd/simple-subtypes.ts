// An element of a simple type may have an `xsi:type` that names a complex type with simple content, and so have
// attributes. https://www.w3.org/TR/xmlschema-1/#cos-ct-derived-ok
import { XSD, expandedName, type Name } from '../model/model.js';
import { derivationOf, type ReferenceIndex } from './references.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** The built-in types that are derived from each built-in type. https://www.w3.org/TR/xmlschema-2/#built-in-datatypes */
const DERIVED_BUILT_INS: Record<string, string[]> = {
  string: ['normalizedString'],
  normalizedString: ['token'],
  token: ['language', 'Name', 'NMTOKEN'],
  Name: ['NCName'],
  NCName: ['ID', 'IDREF', 'ENTITY'],
  decimal: ['integer'],
  integer: ['nonPositiveInteger', 'long', 'nonNegativeInteger'],
  nonPositiveInteger: ['negativeInteger'],
  long: ['int'],
  int: ['short'],
  short: ['byte'],
  nonNegativeInteger: ['unsignedLong', 'positiveInteger'],
  unsignedLong: ['unsignedInt'],
  unsignedInt: ['unsignedShort'],
  unsignedShort: ['unsignedByte'],
};

const builtInKey = (localName: string): string => expandedName({ namespace: XSD, localName });

/** Finds the named complex types that may stand for the simple type of an element. Types are keyed by expanded name. */
export class SimpleSubtypeIndex {
  /** For each simple type, the types that directly restrict it, or that are the members of its union. */
  private readonly derivedTypes = new Map<string, string[]>();
  /** For each simple type, the complex types whose simple content is derived from it. */
  private readonly complexTypes = new Map<string, Name[]>();
  private readonly results = new Map<string, Name[]>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly references: ReferenceIndex,
  ) {
    for (const [base, derived] of Object.entries(DERIVED_BUILT_INS)) {
      this.derivedTypes.set(builtInKey(base), derived.map(builtInKey));
    }
    for (const type of schemas.globals('type')) {
      if (type.kind === 'simpleType') this.addSimpleType(type);
      else if (type.child('simpleContent') && !type.isTrue('abstract')) this.addComplexType(type);
    }
  }

  /** The declaration must have a simple type. */
  subtypesFor(declaration: SchemaNode): readonly Name[] {
    const typeName = declaration.attribute('type');
    if (typeName) return this.subtypesOf(keyOf(declaration, typeName));
    const headName = declaration.attribute('substitutionGroup');
    if (!headName || declaration.child('simpleType')) return [];
    return this.subtypesFor(this.schemas.require('element', declaration, headName));
  }

  private subtypesOf(simpleType: string): Name[] {
    if (!this.results.has(simpleType)) {
      const isAnySimpleType = simpleType === builtInKey('anySimpleType');
      const family = new Set(isAnySimpleType ? this.complexTypes.keys() : [simpleType]);
      // The loop also visits the types that it adds.
      for (const type of family) this.derivedTypes.get(type)?.forEach((derived) => family.add(derived));
      const subtypes = [...family].flatMap((type) => this.complexTypes.get(type) ?? []);
      this.results.set(simpleType, subtypes);
    }
    return this.results.get(simpleType)!;
  }

  private addSimpleType(type: SchemaNode): void {
    const key = expandedName(type.name);
    const union = type.child('union');
    for (const member of union?.attribute('memberTypes')?.match(/\S+/g) ?? []) {
      append(this.derivedTypes, key, keyOf(union!, member));
    }
    const base = namedBaseOf(type);
    if (base) append(this.derivedTypes, base, key);
  }

  private addComplexType(type: SchemaNode): void {
    const ancestors = new Set([type]);
    for (const ancestor of ancestors) {
      const base = this.references.baseOf(ancestor);
      if (base) ancestors.add(base);
    }
    const derivation = derivationOf([...ancestors].at(-1)!);
    const baseName = derivation?.attribute('base');
    if (baseName) append(this.complexTypes, keyOf(derivation!, baseName), type.name);
  }
}

function keyOf(referrer: SchemaNode, qName: string): string {
  return expandedName(referrer.resolveQName(qName));
}

/** The nearest type with a name that a simple type restricts. */
function namedBaseOf(type: SchemaNode): string | undefined {
  const restriction = type.child('restriction');
  const baseName = restriction?.attribute('base');
  if (baseName) return keyOf(restriction!, baseName);
  const inline = restriction?.child('simpleType');
  return inline && namedBaseOf(inline);
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)!.push(item);
}
