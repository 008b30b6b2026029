import { PersistenceError } from '../../index.js';
import { WILDCARD, inheritanceChainOf, isElementsField, isWildcardField } from './model.js';
import type { ClassModel, ElementsField, ExportedType, Field, ImportedTransform } from './model.js';
import type { Prefixes } from './prefixes.js';
import { RESERVED_FIELD_NAMES, RESERVED_IMPORTS, RESERVED_TYPE_NAMES } from './reserved-names.js';
import type { Spelling } from './spelling.js';
import { NamePool, camelCase, isIdentifier } from './words.js';

/** The identifiers that the user has asked for. */
export type ChosenNames = ReadonlyMap<ExportedType | Field, string>;

export interface Naming {
  readonly spelling: Spelling;
  readonly chosen: ChosenNames;
}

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

/** The name of the one attribute or element that a field stands for, or `''` if it has none. */
function ownNameOf(field: Field): string {
  if (field.kind === 'attribute') return field.name.localName;
  if (!isElementsField(field) || field.alternatives.length !== 1) return '';
  return (field.wrapper ?? field.alternatives[0].name).localName;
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
    private readonly naming: Naming,
  ) {
    const unnamed = this.takeChosenNames(types, this.moduleScope);
    this.nameTypes(unnamed.filter((type) => !isNamedLast(type)));
    this.nameTypes(unnamed.filter(isNamedLast));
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
      const isFree = RESERVED_IMPORTS.includes(name);
      this.imports.set(name, isFree ? name : this.moduleScope.take([name, `Xml${name}`]));
    }
    return this.imports.get(name)!;
  }

  /** The name under which the module imports a transform of the user's. */
  ofTransform({ from, name }: ImportedTransform): string {
    const key = `${from}#${name}`;
    if (!this.imports.has(key)) this.imports.set(key, this.moduleScope.take([name, `${name}Transform`]));
    return this.imports.get(key)!;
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

  /** Gives the subjects that are still to be named. */
  private takeChosenNames<Subject extends ExportedType | Field>(
    subjects: readonly Subject[],
    scope: NamePool,
  ): Subject[] {
    for (const subject of subjects) {
      const name = this.naming.chosen.get(subject);
      if (name === undefined) continue;
      if (!isIdentifier(name)) throw new PersistenceError(`The name "${name}" cannot be an identifier`);
      if (scope.has(name)) throw new PersistenceError(`The name ${name} is reserved, or is taken already`);
      this.identifiers.set(subject, scope.take([name]));
    }
    return subjects.filter((subject) => !this.identifiers.has(subject));
  }

  /** Names that are kept as they are go first, so that no converted name takes the place of one. */
  private keptFirst<Subject>(subjects: readonly Subject[], phraseOf: (subject: Subject) => string): Subject[] {
    const rankOf = (subject: Subject): number => (this.naming.spelling.keeps(phraseOf(subject)) ? 0 : 1);
    return subjects.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** All first candidates are assigned before any fallback, so that a fallback never takes another type's own name. */
  private nameTypes(types: readonly ExportedType[]): void {
    const { identifiers, moduleScope } = this;
    const { ofType } = this.naming.spelling;
    const owners = new Map<string, ExportedType>();
    const assign = (type: ExportedType, candidates: readonly string[]): void => {
      const identifier = moduleScope.take(candidates.map(ofType));
      identifiers.set(type, identifier);
      owners.set(identifier, type);
    };

    const byPriority = types.toSorted((a, b) => priorityOfType(a) - priorityOfType(b));
    const sorted = this.keptFirst(byPriority, ({ nameCandidates }) => nameCandidates[0]);
    for (const type of sorted) {
      const [preferred] = type.nameCandidates;
      if (!moduleScope.has(ofType(preferred))) assign(type, [preferred]);
    }
    for (const type of sorted.filter((type) => !identifiers.has(type))) {
      const { nameCandidates, namespace } = type;
      const [preferred] = nameCandidates;
      const owner = owners.get(ofType(preferred));
      const prefixed = owner && owner.namespace !== namespace ? this.withPrefix(namespace, preferred) : [];
      assign(type, [...nameCandidates, ...prefixed, `${preferred} type`]);
    }
  }

  private nameFields(type: ClassModel): void {
    const inherited = type.base ? inheritanceChainOf(type.base).flatMap(({ fields }) => fields) : [];
    const classScope = new NamePool([...RESERVED_FIELD_NAMES, ...inherited.map((field) => this.of(field))]);
    const unnamed = this.takeChosenNames(type.fields, classScope);
    const byPriority = unnamed.toSorted((a, b) => priorityOfField(a, type) - priorityOfField(b, type));
    for (const field of this.keptFirst(byPriority, ownNameOf)) {
      const identifier = field.overrides ? this.of(field.overrides) : classScope.take(this.candidatesFor(field, type));
      this.identifiers.set(field, identifier);
    }
  }

  private candidatesFor(field: Field, owner: ClassModel): string[] {
    if (field.kind === 'text') return TEXT_FIELD_NAMES;
    if (field.kind === 'any-attribute') return ['otherAttributes'];
    if (isElementsField(field)) return this.candidatesForElements(field, owner);
    const { namespace, localName } = field.name;
    return [localName, ...this.withPrefix(namespace, localName), `${localName} attribute`].map(
      this.naming.spelling.ofField,
    );
  }

  private candidatesForElements(field: ElementsField, owner: ClassModel): string[] {
    const { alternatives, repeats, mixed, groupName, wrapper } = field;
    if (mixed) return alternatives.length ? ['content', 'children'] : TEXT_FIELD_NAMES;
    if (isWildcardField(field)) return ['otherElements'];

    const { ofField, ofList } = this.naming.spelling;
    const toIdentifier = repeats && !wrapper ? ofList : ofField;
    if (wrapper || alternatives.length === 1) {
      const { namespace, localName } = wrapper ?? alternatives[0].name;
      const prefixed = namespace === owner.namespace ? [] : this.withPrefix(namespace, localName);
      return [localName, ...prefixed, `${localName} element`].map(toIdentifier);
    }
    if (groupName) return [groupName, `${groupName} element`].map(toIdentifier);
    if (alternatives.length !== 2) return ['items', 'moreItems'];
    const pair = alternatives.map(({ name }) => toIdentifier(name === WILDCARD ? 'other' : name.localName));
    return [ofField(pair.join(' or '))];
  }

  /** The candidate that starts with the namespace's prefix, if there is a namespace. */
  private withPrefix(namespace: string, name: string): string[] {
    return namespace ? [`${this.prefixes.of(namespace)} ${name}`] : [];
  }
}
