import { PersistenceError, schemaOf, type Class, type Label, type Style } from '../../index.js';
import { pascalCase } from '../model/words.js';
import type { Warning } from '../options.js';
import { complexType } from './complex-type.js';
import { classTyping, declareElement, type Place, type Translation } from './declarations.js';
import { PathTree } from './path-tree.js';
import { SchemaDocuments, type SchemaDocument } from './schema-document.js';
import { Scope } from './scope.js';

/** The options of {@link toXsd}. */
export interface XsdOptions {
  /** The file name of the first schema, after which the others are named. Default `'schema.xsd'`. */
  readonly name?: string;
  /** The style of the persister that writes the documents, if it has one. */
  readonly style?: Style;
}

/** What {@link toXsd} gives. */
export interface GeneratedSchemas {
  /** One for each namespace, to be kept in one folder. The first imports the others: give that to a validator. */
  readonly files: { readonly name: string; readonly namespace: string; readonly content: string }[];
  readonly warnings: Warning[];
}

/**
 * The XML Schema for the documents that a persister writes from these root classes.
 *
 * @example
 * const [{ content }] = toXsd([Book]).files;
 */
export function toXsd(classes: Class | readonly Class[], options: XsdOptions = {}): GeneratedSchemas {
  const roots = [classes].flat();
  if (!roots.length) throw new PersistenceError('There is no class to make a schema from');
  const translation = new ClassTranslation(new SchemaDocuments(options.name ?? 'schema.xsd'), options.style);
  roots.forEach((root) => translation.addRoot(root));
  translation.complete();
  const { all } = translation.documents;
  return {
    files: all.map((one, index) => ({
      name: one.fileName,
      namespace: one.namespace,
      content: one.print(index ? [] : all),
    })),
    warnings: [...translation.warnings].map((message) => ({ message })),
  };
}

function labelsOf(type: Class): Label[] {
  const { elements, text, attributes, version } = schemaOf(type);
  return [...elements, ...(text ? [text] : []), ...(version ? [version] : []), ...attributes];
}

/** The nearest ancestor in whose place `xsi:type` may name the class. Other ancestors just lend their fields. */
function baseOf(type: Class): Class | undefined {
  for (let base = Object.getPrototypeOf(type) as Class; base.prototype; base = Object.getPrototypeOf(base)) {
    try {
      if (schemaOf(base).subtypes.includes(type)) return base;
    } catch (error) {
      // An ancestor need not be bound at all.
      if (!(error instanceof PersistenceError)) throw error;
    }
  }
  return undefined;
}

class ClassTranslation implements Translation {
  readonly warnings = new Set<string>();
  /** A class whose elements take the namespace around them has a type for each namespace that it is used in. */
  private readonly types = new Map<Class, Map<string | undefined, [home: SchemaDocument, name: string]>>();
  private readonly pending: (() => void)[] = [];

  constructor(
    readonly documents: SchemaDocuments,
    readonly style: Style | undefined,
  ) {}

  warn(message: string): void {
    this.warnings.add(message);
  }

  addRoot(owner: Class): void {
    const { name, namespace, namespaces } = schemaOf(owner);
    const [localName, scope] = new Scope().with(namespaces).enter(name, { fallback: namespace });
    const document = this.documents.of(scope.namespace, scope.prefixOf(scope.namespace));
    const typing = classTyping({ translation: this, document, scope, owner }, owner);
    const [kind] = document.declare(declareElement(this, localName, typing));
    if (kind !== 'element') this.warn(`${owner.name} is not a root of the schema, as another class has <${name}>`);
  }

  /** Types are defined only now, so that the roots have had the first pick of names. */
  complete(): void {
    for (const define of this.pending) define();
  }

  referToClass(type: Class, scope: Scope, from: SchemaDocument): string {
    return from.refer(...this.typeOf(type, scope));
  }

  private typeOf(type: Class, outer: Scope): [home: SchemaDocument, name: string] {
    const { xmlType, subtypes, elements, namespaces } = schemaOf(type);
    const scope = outer.with(namespaces);
    const isPlaced = (label: Label): boolean =>
      label.qualifier !== undefined || (!label.path && label.alternatives.every(({ name }) => /[:*]/.test(name)));
    const key = elements.every(isPlaced) ? undefined : scope.implied;
    const known = this.types.get(type) ?? new Map();
    if (known.has(key)) return known.get(key);

    const isNamed = xmlType?.name || subtypes.length || baseOf(type);
    const namespace = xmlType?.namespace ?? (isNamed ? scope.implied : scope.namespace);
    const document = this.documents.of(namespace, scope.prefixOf(namespace));
    const name = document.typeNames.take([xmlType?.name ?? (isNamed ? type.name : pascalCase(type.name))]);
    this.types.set(type, known.set(key, [document, name]));
    this.pending.push(() => this.define({ translation: this, document, scope, owner: type }, name));
    for (const subtype of subtypes) this.typeOf(subtype, outer);
    return [document, name];
  }

  private define(place: Place, name: string): void {
    const { owner, document, scope } = place;
    const parent = baseOf(owner);
    const inherited = parent ? labelsOf(parent) : [];
    const added = labelsOf(owner).filter(({ field }) => !inherited.some((label) => label.field === field));
    const base = parent && {
      name: this.referToClass(parent, scope, document),
      hasText: !!schemaOf(parent).text,
      isMixed: inherited.some(({ mixed, inline }) => mixed && inline),
    };
    if (parent && !isExtensionOf(parent, owner)) {
      this.warn(`${owner.name} changes or reorders what it inherits, but its type has that as ${parent.name} does`);
    }
    const definition = complexType(place, PathTree.of(added), base);
    definition.attributes.unshift({ name: 'name', localName: 'name', namespace: '', value: name });
    if (schemaOf(owner).xmlType?.abstract) definition.setAttribute('abstract', 'true');
    document.components.push(definition);
  }
}

/** Whether a class only adds to its parent, and writes what it adds last. */
function isExtensionOf(parent: Class, type: Class): boolean {
  const isSame = (one: Label, other?: Label): boolean =>
    !!other && (['field', 'name', 'path', 'type', 'required'] as const).every((key) => one[key] === other[key]);
  const { elements, attributes } = schemaOf(type);
  return (
    schemaOf(parent).elements.every((label, index) => isSame(label, elements[index])) &&
    schemaOf(parent).attributes.every((label) => attributes.some((other) => isSame(label, other)))
  );
}
