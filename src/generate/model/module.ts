import type { Call, Expression, SchemaFunction } from '../expressions/expression.js';
import { Identifiers } from './identifiers.js';
import { inheritanceChainOf, isElementsField, isWildcardField, simpleSubtypesOf, typesOf } from './model.js';
import type { ClassModel, ElementsField, ExportedType, Field, Model, Name, NamedType, TypeModel } from './model.js';
import { Prefixes } from './prefixes.js';
import { componentTypesOf, isSimple } from './simple-model.js';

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
  private readonly exported: ReadonlySet<ExportedType>;
  private readonly unexported = new Set<ExportedType>();
  private readonly constraints = new Map<ClassModel | Field, Call[]>();

  constructor(model: Model) {
    const entryPoints = [...model.roots, ...model.extraTypes];
    for (const type of inDependencyOrder(entryPoints)) {
      if (type.kind === 'class') type.fields.filter(isElementsField).forEach(inlineWrapperClass);
    }
    // The wrapper classes that were inlined are no longer reachable.
    const types = inDependencyOrder(entryPoints);
    const classes = types.filter((type) => type.kind === 'class');

    this.roots = model.roots;
    this.simpleTypes = types.filter((type) => type.kind === 'named');
    this.classes = [...new Set(classes.flatMap(inheritanceChainOf))];
    this.simpleSubtypes = simpleSubtypesOf(this.classes.flatMap(({ fields }) => fields));
    this.prefixes = new Prefixes(model, this.classes);
    this.identifiers = new Identifiers([...this.classes, ...this.simpleTypes], this.prefixes);
    this.exported = new Set([...this.classes, ...this.simpleTypes]);
  }

  has(type: ExportedType): boolean {
    return this.exported.has(type) || this.unexported.has(type);
  }

  exports(type: ExportedType): boolean {
    return this.exported.has(type);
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

function dependenciesOf(type: TypeModel): readonly TypeModel[] {
  if (isSimple(type)) return componentTypesOf(type);
  if (type.kind !== 'class') return [];
  const fieldTypes = type.fields.flatMap(typesOf);
  return type.base ? [type.base, ...fieldTypes] : fieldTypes;
}

/**
 * The reachable types, each after its dependencies unless they are recursive, and before its subtypes.
 * The search has its own stack, because a chain of types may be deeper than the call stack.
 */
function inDependencyOrder(entryPoints: readonly TypeModel[]): TypeModel[] {
  const visited = new Set<TypeModel>();
  const ordered: TypeModel[] = [];
  const stack: { type: TypeModel; action: 'visit' | 'emit' }[] = [];
  const visitNext = (types: readonly TypeModel[]): void => {
    for (const type of types.toReversed()) stack.push({ type, action: 'visit' });
  };

  visitNext(entryPoints);
  while (stack.length) {
    const { type, action } = stack.pop()!;
    if (action === 'emit') {
      ordered.push(type);
      if (type.kind === 'class') visitNext(type.subtypes);
    } else if (!visited.has(type)) {
      visited.add(type);
      stack.push({ type, action: 'emit' });
      visitNext(dependenciesOf(type));
    }
  }
  return ordered;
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
