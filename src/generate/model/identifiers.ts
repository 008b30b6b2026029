import { isElements, isWildcard, lineageOf, WILDCARD } from './model.js';
import type { ClassModel, Definition, ElementsField, Field } from './model.js';
import type { Prefixes } from './prefixes.js';
import { NamePool, camelCase, pascalCase, plural } from './words.js';

/** What a generated module may import or declare, and the globals of JavaScript and TypeScript that it must not hide. */
const RESERVED_TYPES = `
  AnyAttribute AnyElement Attribute Element ElementList ElementListUnion ElementUnion Forward Namespace NamespaceList
  Persister QName Root Subtypes Text XmlAttribute XmlElement XmlType
  Array ArrayBuffer BigInt Boolean DataView Date Error Function Infinity Intl Iterator Map Math Number Object Omit
  Partial Pick Promise Proxy RangeError Readonly Record Reflect RegExp Required Set String Symbol TypeError Uint8Array
  WeakMap WeakSet`
  .trim()
  .split(/\s+/);

/** What every object has, and `then`, which `await` looks for. */
const RESERVED_FIELDS = `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable then toLocaleString toString
  valueOf`.split(/\s+/);

/** The identifier of each class, simple type and field. */
export class Identifiers {
  private readonly names = new Map<Definition | Field | string, string>();
  private readonly pool = new NamePool(RESERVED_TYPES);

  /** A class must come after its base. */
  constructor(
    definitions: readonly Definition[],
    private readonly prefixes: Prefixes,
  ) {
    this.nameDefinitions(definitions);
    for (const definition of definitions) if (definition.kind === 'class') this.nameFields(definition);
  }

  of(named: Definition | Field): string {
    return this.names.get(named)!;
  }

  /** The constant for a namespace's URI. */
  ofNamespace(uri: string): string {
    if (!this.names.has(uri))
      this.names.set(uri, this.pool.take([`${camelCase(this.prefixes.of(uri)).toUpperCase()}_NS`]));
    return this.names.get(uri)!;
  }

  /** A name at the top of the module that nothing else has. */
  fresh(name: string): string {
    return this.pool.take([name]);
  }

  /** Every first choice is handed out before any second, so that a fallback never takes another's own name. */
  private nameDefinitions(definitions: readonly Definition[]): void {
    const { pool } = this;
    const rank = (one: Definition): number => (one.kind === 'class' && one.root ? 0 : one.names.length);
    const ranked = [...definitions].sort((a, b) => rank(a) - rank(b));
    for (const definition of ranked) {
      const name = pascalCase(definition.names[0]);
      if (!pool.has(name)) this.names.set(definition, pool.take([name]));
    }
    for (const definition of ranked.filter((one) => !this.names.has(one))) {
      const { names, namespace } = definition;
      const rival = ranked.find((other) => this.names.get(other) === pascalCase(names[0]));
      const prefixed = rival && rival.namespace !== namespace ? this.prefixed(namespace, names[0]) : [];
      this.names.set(definition, pool.take([...names, ...prefixed, `${names[0]} type`].map(pascalCase)));
    }
  }

  private nameFields(type: ClassModel): void {
    const inherited = lineageOf(type).flatMap((owner) => (owner === type ? [] : owner.fields));
    const pool = new NamePool([...RESERVED_FIELDS, ...inherited.map((field) => this.of(field))]);
    // Of two fields that want one name, an element comes first, and a name with no prefix before one with.
    const rank = (field: Field): number => {
      if (!isElements(field)) return field.kind === 'attribute' ? 2 + Number(!!field.name.namespace) : 4;
      const [only, other] = field.alternatives;
      if (!only || other || only.name === WILDCARD) return 4;
      return Number(![type.namespace, ''].includes(only.name.namespace));
    };
    for (const field of [...type.fields].sort((a, b) => rank(a) - rank(b))) {
      this.names.set(field, field.overrides ? this.of(field.overrides) : pool.take(this.candidatesFor(field, type)));
    }
  }

  private candidatesFor(field: Field, owner: ClassModel): string[] {
    if (field.kind === 'text') return ['value', 'text', 'content'];
    if (field.kind === 'any-attribute') return ['otherAttributes'];
    if (isElements(field)) return this.candidatesForElements(field, owner);
    const { namespace, localName } = field.name;
    return [localName, ...this.prefixed(namespace, localName), `${localName} attribute`].map(camelCase);
  }

  private candidatesForElements(field: ElementsField, owner: ClassModel): string[] {
    const { alternatives, repeats, mixed, group, wrapper } = field;
    if (mixed) return alternatives.length ? ['content', 'children'] : ['value', 'text', 'content'];
    if (isWildcard(field)) return ['otherElements'];
    const inflect = (name: string): string => (repeats && !wrapper ? plural(camelCase(name)) : camelCase(name));
    if (wrapper || alternatives.length === 1) {
      const { namespace, localName } = wrapper ?? alternatives[0].name;
      const prefixed = namespace === owner.namespace ? [] : this.prefixed(namespace, localName);
      return [localName, ...prefixed, `${localName} element`].map(inflect);
    }
    if (group) return [inflect(group), inflect(`${group} element`)];
    const names = alternatives.map(({ name }) => (name === WILDCARD ? 'other' : name.localName));
    return names.length === 2 ? [camelCase(names.map(inflect).join(' or '))] : ['items', 'moreItems'];
  }

  private prefixed(namespace: string, name: string): string[] {
    return namespace ? [`${this.prefixes.of(namespace)} ${name}`] : [];
  }
}
