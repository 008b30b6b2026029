import type { Binder } from '../../core/binding/binder.js';
import { layoutOf } from '../../core/binding/content.js';
import type { Body, ElementBinding, ObjectContent, TypeHierarchy } from '../../core/binding/model.js';
import { detailOf } from '../../core/reflect/class-detail.js';
import {
  PersistenceError,
  schemaOf,
  type Class,
  type ElementConstraints,
  type Label,
  type SchemaDeclarations,
} from '../../index.js';
import { pascalCase } from '../model/words.js';
import { classType, isRestriction } from './class-type.js';
import { typingOf } from './complex-type.js';
import { declareElement, type Place, type Translation } from './declarations.js';
import { declareGlobals } from './globals.js';
import { linkKeys } from './identity-constraints.js';
import type { SchemaDocument, SchemaDocuments } from './schema-document.js';
import { WrittenScope } from './scope.js';

interface NamedType {
  readonly home: SchemaDocument;
  readonly name: string;
}

/** Gives each class that the roots lead to a named complex type. */
export class ClassTranslation implements Translation {
  readonly warnings = new Set<string>();
  /** A class has a type for each set of namespaces that its elements are written in. */
  private readonly types = new Map<Class, Map<string, NamedType>>();
  private readonly pendingDefinitions: (() => void)[] = [];
  private readonly schemas = new Set<() => SchemaDeclarations>();

  constructor(
    readonly documents: SchemaDocuments,
    readonly binder: Binder,
  ) {}

  get hasGlobals(): boolean {
    return this.schemas.size > 0;
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  addRoot(root: ElementBinding): void {
    const owner = root.hierarchy!.base;
    const scope = new WrittenScope().enter(root.tag);
    const document = this.documents.of(scope.namespace, scope.prefix);
    const [constraints = {}] = detailOf(owner).options<ElementConstraints>('Constraints');
    this.addSchemaOf(owner);
    const typing = typingOf({ translation: this, document, scope, owner }, root, constraints);
    const { kind } = document.declare(declareElement(root.tag, typing));
    if (kind !== 'element') this.warn(`${owner.name} is not a root of the schema, as another class has <${root.name}>`);
  }

  /** Types are defined only now, so that the roots have had the first pick of names. */
  complete(): void {
    for (const define of this.pendingDefinitions) define();
    linkKeys(this);
  }

  private addSchemaOf(type: Class): void {
    const schema = detailOf(type).inherited<(() => SchemaDeclarations) | undefined>('Schema').findLast(Boolean);
    if (!schema || this.schemas.has(schema)) return;
    this.schemas.add(schema);
    this.pendingDefinitions.push(() => declareGlobals(this, type, schema()));
  }

  referToClass(content: ObjectContent, hierarchy: TypeHierarchy, scope: WrittenScope, from: SchemaDocument): string {
    const { home, name } = this.typeOf(content, hierarchy, scope);
    return from.refer(home, name);
  }

  private typeOf(content: ObjectContent, hierarchy: TypeHierarchy, scope: WrittenScope): NamedType {
    const { type, binding } = content;
    const key = namespacesIn(binding.layout.body, scope).join(' ');
    const known = this.types.get(type) ?? new Map<string, NamedType>();
    this.types.set(type, known);
    if (known.has(key)) return known.get(key)!;

    const { xmlType, subtypes } = schemaOf(type);
    const isNamedInDocuments = xmlType?.name || subtypes.length > 0 || baseOf(type);
    const namespace = xmlType?.namespace ?? (isNamedInDocuments ? scope.impliedNamespace : scope.namespace);
    const home = this.documents.of(namespace, namespace === scope.namespace ? scope.prefix : undefined);
    const name = home.typeNames.take([xmlType?.name ?? (isNamedInDocuments ? type.name : pascalCase(type.name))]);
    known.set(key, { home, name });
    const place = { translation: this, document: home, scope, owner: type };
    this.addSchemaOf(type);
    this.pendingDefinitions.push(() => this.define(place, content, hierarchy, name));
    for (const subtype of subtypes) {
      const subclass = hierarchy.contentOf(subtype);
      if (subclass.kind === 'object') this.typeOf(subclass, hierarchy, scope);
    }
    return { home, name };
  }

  private define(place: Place, content: ObjectContent, hierarchy: TypeHierarchy, name: string): void {
    const { type, binding } = content;
    const parentClass = baseOf(type);
    const parent = parentClass && (hierarchy.contentOf(parentClass) as ObjectContent);
    if (parentClass && !isRestriction(content) && !isExtensionOf(parentClass, type)) {
      this.warn(`${type.name} changes or reorders what it inherits, but its type has that as ${parentClass.name} does`);
    }
    const base = parent && { content: parent, name: this.referToClass(parent, hierarchy, place.scope, place.document) };
    const subtypes = schemaOf(type).subtypes.map((subtype) => hierarchy.contentOf(subtype));
    const definition = classType(place, content, { base, subtypes: subtypes.filter((one) => one.kind === 'object') });
    definition.attributes.unshift({ name: 'name', localName: 'name', namespace: '', value: name });
    if (binding.isAbstract) definition.setAttribute('abstract', 'true');
    place.document.components.push(definition);
  }
}

/** The namespace of each element of a body, with those in its paths and wrappers. */
function namespacesIn({ members }: Body, scope: WrittenScope): string[] {
  return members
    .flatMap(({ elements }) => elements)
    .filter(({ name }) => name !== '*')
    .flatMap(({ tag, content }) => {
      const namespace = tag.namespace ?? tag.impliedNamespace ?? scope.impliedNamespace;
      if (content.kind === 'object') return namespace;
      const inner = content.kind === 'path' ? content.body : layoutOf(content)?.body;
      return inner ? [namespace, ...namespacesIn(inner, scope.enter(tag))] : namespace;
    });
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
