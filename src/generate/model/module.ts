import type { Call, Expression, SchemaFunction } from '../expressions/expression.js';
import { usedTypesOf } from './dependency-order.js';
import { Identifiers, type Naming } from './identifiers.js';
import { isElementsField, isWildcardField, simpleSubtypesOf } from './model.js';
import type { ClassModel, ElementsField, ExportedType, Field, Model, Name, NamedType, TypeModel } from './model.js';
import { Prefixes } from './prefixes.js';
import type { ServiceModel } from './services.js';

/** A model laid out as a module: only the types that are used, in an order that loads, each with its identifier. */
export class Module {
  readonly roots: readonly ClassModel[];
  readonly simpleTypes: NamedType[];
  readonly classes: ClassModel[];
  /** The types that may give attributes to a simple element of any of the classes. */
  readonly simpleSubtypes: readonly Name[];
  readonly prefixes: Prefixes;
  readonly identifiers: Identifiers;
  /** Gives the global declarations, if a document can reach any. */
  schema: SchemaFunction | undefined;
  private readonly exported: Set<ExportedType>;
  private readonly unexported = new Set<ExportedType>();
  private readonly constraints = new Map<ClassModel | Field, Call[]>();

  constructor(
    model: Model,
    naming: Naming,
    /** Present if the inputs have a WSDL document. */
    readonly services: ServiceModel | undefined,
  ) {
    for (const { fields } of usedTypesOf(model).classes) fields.filter(isElementsField).forEach(inlineWrapperClass);
    // The wrapper classes that were inlined are no longer reachable.
    const { simpleTypes, classes } = usedTypesOf(model);

    this.roots = model.roots;
    this.simpleTypes = simpleTypes;
    this.classes = classes;
    this.simpleSubtypes = simpleSubtypesOf(this.classes.flatMap(({ fields }) => fields));
    this.prefixes = new Prefixes(model, this.classes);
    this.identifiers = new Identifiers([...this.classes, ...this.simpleTypes], this.prefixes, naming);
    this.exported = new Set([...this.classes, ...this.simpleTypes]);
  }

  /** The roots that stand for the element of a document. */
  get listedRoots(): ClassModel[] {
    return this.roots.filter(({ isUnlistedRoot }) => !isUnlistedRoot);
  }

  has(type: ExportedType): boolean {
    return this.exported.has(type) || this.unexported.has(type);
  }

  exports(type: ExportedType): boolean {
    return this.exported.has(type);
  }

  exportAll(): void {
    for (const type of this.unexported) this.exported.add(type);
  }

  /** Adds a type that only full validation needs. */
  addUnexported(type: ExportedType): void {
    this.unexported.add(type);
    this.identifiers.addType(type);
    if (type.kind === 'class') this.classes.push(type);
    else this.simpleTypes.push(type);
  }

  addConstraints(subject: ClassModel | Field, ...decorators: Call[]): void {
    this.constraints.set(subject, [...this.constraintsOf(subject), ...decorators]);
  }

  constraintsOf(subject: ClassModel | Field): readonly Call[] {
    return this.constraints.get(subject) ?? [];
  }

  /** The constant that holds a namespace's URI, or `''` for no namespace. */
  uriExpression(namespace: string): Expression {
    return namespace && { kind: 'constant', name: this.identifiers.ofNamespace(namespace), value: namespace };
  }
}

/** An element that only holds a list, as `<tags>` holds `<tag>`s, needs no class: the field becomes the list itself. */
function inlineWrapperClass(field: ElementsField): void {
  if (field.repeats || field.alternatives.length !== 1) return;
  const [{ name, type, nillable }] = field.alternatives;
  const list = nillable ? undefined : wrappedListOf(type);
  if (!list) return;
  field.wrapper = name;
  field.alternatives = list.alternatives;
  field.repeats = true;
}

/** The only field of an anonymous class, if it is a plain list of one named element. */
function wrappedListOf(type: TypeModel): ElementsField | undefined {
  if (type.kind !== 'class' || type.typeName || type.root || type.base || type.fields.length !== 1) return undefined;
  const [field] = type.fields;
  if (!isElementsField(field) || field.alternatives.length !== 1 || isWildcardField(field)) return undefined;
  return field.repeats && !field.mixed && !field.wrapper ? field : undefined;
}
