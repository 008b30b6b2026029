// Turns components into the options of the constraint decorators.
import type { IdentityConstraint, WildcardConstraints } from '../../index.js';
import {
  expressionOf,
  objectLiteral,
  type Expression,
  type ObjectLiteral,
  type Properties,
} from '../expressions/expression.js';
import type { ElementComponent } from '../model/components.js';
import { XML_ELEMENT } from '../model/model.js';
import type { AttributeUse, ClassModel, Name, SimpleModel, TypeModel, ValueConstraint } from '../model/model.js';
import type { Module } from '../model/module.js';
import { STRING } from '../model/model.js';
import { componentTypesOf, isSameType, isSimple } from '../model/simple-model.js';

/** What a field or a class says of an element with no constraint on it. */
export interface ImpliedElement {
  /** `undefined` if no type of the schema is implied. */
  readonly type: TypeModel | undefined;
  readonly nillable: boolean;
}

/** An object literal that may be empty. */
export function optionsLiteral(properties: Properties): ObjectLiteral {
  return objectLiteral(properties) ?? { kind: 'object', entries: [] };
}

export class DeclarationWriter {
  /** For each type that is referred to but has no class in the module, a class with no fields that stands for it. */
  readonly standIns = new Map<ClassModel, ClassModel>();

  /** `keysOf` gives the identity constraints that a class carries for its element. */
  constructor(
    private readonly module: Module,
    private readonly keysOf: (type: ClassModel) => readonly IdentityConstraint[],
  ) {}

  /** The class that the module has for a complex type. */
  classOf(type: ClassModel): ClassModel {
    if (this.module.has(type)) return type;
    if (!this.standIns.has(type)) {
      const { kind, nameCandidates, namespace, origin, typeName, abstract } = type;
      const standIn = { kind, nameCandidates, namespace, origin, typeName, abstract, subtypes: [], fields: [] };
      this.standIns.set(type, standIn);
      this.module.addUnexported(standIn);
    }
    return this.standIns.get(type)!;
  }

  type(type: TypeModel): Expression {
    if (type.kind === 'class') return { kind: 'thunk', result: this.classOf(type) };
    if (!isSimple(type)) return type;
    this.addNamedTypesIn(type);
    return expressionOf(type);
  }

  namespace(uri: string): Expression {
    return this.module.uriExpression(uri);
  }

  name({ namespace, localName }: Name): Properties {
    return { name: localName, namespace: namespace ? this.namespace(namespace) : undefined };
  }

  wildcard({ namespaces, except, process }: WildcardConstraints): Properties {
    const list = (uris?: readonly string[]): Expression | undefined => uris?.map((uri) => this.namespace(uri));
    return { namespaces: list(namespaces), except: list(except), process };
  }

  value(constraint: ValueConstraint): Properties {
    return { fixed: constraint.fixed, default: constraint.default, prefixes: this.prefixes(constraint.prefixes) };
  }

  key(key: IdentityConstraint): Properties {
    const { selector, fields, prefixes } = key;
    const refer = key.kind === 'keyref' ? key.refer : undefined;
    return { refer, selector, fields: [...fields], prefixes: this.prefixes(prefixes) };
  }

  attribute(use: AttributeUse): ObjectLiteral {
    const type = use.type === STRING ? undefined : this.type(use.type);
    return optionsLiteral({
      ...this.name(use.name),
      type,
      use: use.required ? 'required' : undefined,
      ...this.value(use),
    });
  }

  /** The whole declaration, for an element that stands apart from any field. */
  element(element: ElementComponent): ObjectLiteral {
    const constraints = this.differences(element, { type: XML_ELEMENT, nillable: false });
    return optionsLiteral({ ...this.name(element.name), ...constraints, abstract: element.abstract || undefined });
  }

  /** What has to be said of an element beside what is implied. `hasWrapper` means that its type has no class. */
  differences(element: ElementComponent, implied: ImpliedElement, hasWrapper = false): Properties {
    const { type, nillable, block, keys } = element;
    const hasType = implied.type !== undefined && isSameType(type, implied.type);
    const impliedKeys = type.kind === 'class' && !(hasWrapper && hasType) ? this.keysOf(type) : [];
    const keyOf = (key: IdentityConstraint): Expression =>
      optionsLiteral({ kind: key.kind, name: key.name, ...this.key(key) });
    return {
      type: hasType ? undefined : this.type(type),
      nillable: nillable === implied.nillable ? undefined : nillable,
      ...this.value(element),
      block: block.length ? [...block] : undefined,
      keys: keys.length === impliedKeys.length ? undefined : keys.map(keyOf),
    };
  }

  private prefixes(prefixes: Readonly<Record<string, string>> = {}): Expression | undefined {
    const entries = Object.entries(prefixes).map(([prefix, uri]) => [prefix, this.namespace(uri)]);
    return objectLiteral(Object.fromEntries(entries));
  }

  private addNamedTypesIn(type: SimpleModel): void {
    if (type.kind === 'named' && this.module.has(type)) return;
    for (const component of componentTypesOf(type)) this.addNamedTypesIn(component);
    if (type.kind === 'named') this.module.addUnexported(type);
  }
}
