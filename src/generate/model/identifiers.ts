import { WILDCARD, inheritanceChainOf, isElementsField, isWildcardField } from './model.js';
import type { ClassModel, ElementsField, ExportedType, Field } from './model.js';
import type { Prefixes } from './prefixes.js';
import { NamePool, camelCase, pascalCase, plural } from './words.js';

/** What a generated module may import or declare, and the globals of JavaScript and TypeScript that it must not hide. */
const RESERVED_TYPE_NAMES = `
  AnyAttribute AnyElement Attribute Element ElementList ElementListUnion ElementUnion Forward Namespace NamespaceList
  Persister QName Root SimpleSubtypes Subtypes Text XmlAttribute XmlElement XmlType
  Array ArrayBuffer BigInt Boolean DataView Date Error Function Infinity Intl Iterator Map Math Number Object Omit
  Partial Pick Promise Proxy RangeError Readonly Record Reflect RegExp Required Set String Symbol TypeError Uint8Array
  WeakMap WeakSet`
  .trim()
  .split(/\s+/);

/** The members of every object, and `then`, which `await` looks for. */
const RESERVED_FIELD_NAMES = `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable then toLocaleString
  toString valueOf`.split(/\s+/);

const TEXT_FIELD_NAMES = ['value', 'text', 'content'];

/** Where two fields want the same identifier, the one with the lower number gets it. */
const FIELD_PRIORITY = { element: 0, foreignElement: 1, attribute: 2, qualifiedAttribute: 3, other: 4 };

function priorityOfField(field: Field, owner: ClassModel): number {
  if (field.kind === 'attribute') {
    return field.name.namespace ? FIELD_PRIORITY.qualifiedAttribute : FIELD_PRIORITY.attribute;
  }
  if (!isElementsField(field) || field.alternatives.length !== 1 || isWildcardField(field)) return FIELD_PRIORITY.other;
  const { namespace } = field.alternatives[0].name;
  const isForeign = namespace !== '' && namespace !== owner.namespace;
  return isForeign ? FIELD_PRIORITY.foreignElement : FIELD_PRIORITY.element;
}

/** Roots are named first, and then the types with the fewest candidates to fall back on. */
function priorityOfType(type: ExportedType): number {
  return type.kind === 'class' && type.root ? 0 : type.nameCandidates.length;
}

/** A root whose objects are all of its base's subtypes is seldom named in code, so other types have the better claim. */
function isNamedLast(type: ExportedType): boolean {
  return type.kind === 'class' && !!type.isAliasOfBase && !!type.abstract && type.base!.subtypes.length > 0;
}

/** Chooses the identifier of each class, simple type, field and constant of a module. */
export class Identifiers {
  private readonly identifiers = new Map<ExportedType | Field, string>();
  private readonly namespaceConstants = new Map<string, string>();
  private readonly imports = new Map<string, string>();
  private readonly moduleScope = new NamePool(RESERVED_TYPE_NAMES);

  /** In `types`, a class must come after its base. */
  constructor(
    types: readonly ExportedType[],
    private readonly prefixes: Prefixes,
  ) {
    this.nameTypes(types.filter((type) => !isNamedLast(type)));
    this.nameTypes(types.filter(isNamedLast));
    for (const type of types) {
      if (type.kind === 'class') this.nameFields(type);
    }
  }

  of(typeOrField: ExportedType | Field): string {
    return this.identifiers.get(typeOrField)!;
  }

  /** Names one more type, which takes no name from the others. */
  addType(type: ExportedType): void {
    this.nameTypes([type]);
  }

  /** The name under which the module imports one of the library's. A type of the schema has the better claim. */
  ofImport(name: string): string {
    if (!this.imports.has(name)) {
      const isFree = RESERVED_TYPE_NAMES.includes(name) || !/^[A-Z]/.test(name);
      this.imports.set(name, isFree ? name : this.moduleScope.take([name, `Xml${name}`]));
    }
    return this.imports.get(name)!;
  }

  /** The name of the constant that holds a namespace's URI. */
  ofNamespace(uri: string): string {
    if (!this.namespaceConstants.has(uri)) {
      const prefix = camelCase(this.prefixes.of(uri)).toUpperCase();
      this.namespaceConstants.set(uri, this.unique(`${prefix}_NS`));
    }
    return this.namespaceConstants.get(uri)!;
  }

  /** Reserves a top-level identifier: `name`, with a number after it if it is taken. */
  unique(name: string): string {
    return this.moduleScope.take([name]);
  }

  /** All first candidates are assigned before any fallback, so that a fallback never takes another type's own name. */
  private nameTypes(types: readonly ExportedType[]): void {
    const { identifiers, moduleScope } = this;
    const owners = new Map<string, ExportedType>();
    const assign = (type: ExportedType, candidates: readonly string[]): void => {
      const identifier = moduleScope.take(candidates.map(pascalCase));
      identifiers.set(type, identifier);
      owners.set(identifier, type);
    };

    const sorted = types.toSorted((a, b) => priorityOfType(a) - priorityOfType(b));
    for (const type of sorted) {
      const [preferred] = type.nameCandidates;
      if (!moduleScope.has(pascalCase(preferred))) assign(type, [preferred]);
    }
    for (const type of sorted.filter((type) => !identifiers.has(type))) {
      const { nameCandidates, namespace } = type;
      const [preferred] = nameCandidates;
      const owner = owners.get(pascalCase(preferred));
      const prefixed = owner && owner.namespace !== namespace ? this.withPrefix(namespace, preferred) : [];
      assign(type, [...nameCandidates, ...prefixed, `${preferred} type`]);
    }
  }

  private nameFields(type: ClassModel): void {
    const inherited = type.base ? inheritanceChainOf(type.base).flatMap(({ fields }) => fields) : [];
    const classScope = new NamePool([...RESERVED_FIELD_NAMES, ...inherited.map((field) => this.of(field))]);
    const sorted = type.fields.toSorted((a, b) => priorityOfField(a, type) - priorityOfField(b, type));
    for (const field of sorted) {
      const identifier = field.overrides ? this.of(field.overrides) : classScope.take(this.candidatesFor(field, type));
      this.identifiers.set(field, identifier);
    }
  }

  private candidatesFor(field: Field, owner: ClassModel): string[] {
    if (field.kind === 'text') return TEXT_FIELD_NAMES;
    if (field.kind === 'any-attribute') return ['otherAttributes'];
    if (isElementsField(field)) return this.candidatesForElements(field, owner);
    const { namespace, localName } = field.name;
    return [localName, ...this.withPrefix(namespace, localName), `${localName} attribute`].map(camelCase);
  }

  private candidatesForElements(field: ElementsField, owner: ClassModel): string[] {
    const { alternatives, repeats, mixed, groupName, wrapper } = field;
    if (mixed) return alternatives.length ? ['content', 'children'] : TEXT_FIELD_NAMES;
    if (isWildcardField(field)) return ['otherElements'];

    const isPlural = repeats && !wrapper;
    const toIdentifier = (phrase: string): string => (isPlural ? plural(camelCase(phrase)) : camelCase(phrase));
    if (wrapper || alternatives.length === 1) {
      const { namespace, localName } = wrapper ?? alternatives[0].name;
      const prefixed = namespace === owner.namespace ? [] : this.withPrefix(namespace, localName);
      return [localName, ...prefixed, `${localName} element`].map(toIdentifier);
    }
    if (groupName) return [groupName, `${groupName} element`].map(toIdentifier);
    if (alternatives.length !== 2) return ['items', 'moreItems'];
    const pair = alternatives.map(({ name }) => toIdentifier(name === WILDCARD ? 'other' : name.localName));
    return [camelCase(pair.join(' or '))];
  }

  /** The candidate that starts with the namespace's prefix, if there is a namespace. */
  private withPrefix(namespace: string, name: string): string[] {
    return namespace ? [`${this.prefixes.of(namespace)} ${name}`] : [];
  }
}
