import { Convert, PersistenceError, Persister, annotate } from '../../index.js';
import type { InputNode, Position, XmlElement } from '../../index.js';
import { XML, XSD, type Name } from '../model/model.js';
import type { ParsedInput } from '../parsed-input.js';

/** A converter is shown where each element stands, which a plain tree does not say. */
class Located {
  constructor(readonly node: InputNode) {}
}
annotate(Located, {}, Convert({ read: (node) => new Located(node), write() {} }));

const located = new WeakMap<ParsedInput, InputNode>();

/** An element of a schema document. */
export class SchemaNode {
  /** The local name: `element`, `sequence` and so on. */
  readonly kind: string;
  /** Those in the namespace of XML Schema, without annotations. */
  readonly children: SchemaNode[];
  /** The `schema` element. */
  readonly schema: SchemaNode;
  /** For a component in a `redefine`, the one that it replaces. */
  original: SchemaNode | undefined;

  constructor(
    private readonly element: XmlElement,
    readonly file: ParsedInput,
    /** The target namespace. A schema that has none takes that of the one that includes it. */
    readonly namespace: string,
    readonly parent?: SchemaNode,
  ) {
    this.kind = element.localName;
    this.schema = parent?.schema ?? this;
    this.children = element
      .elements(undefined, XSD)
      .filter(({ localName }) => localName !== 'annotation')
      .map((child) => new SchemaNode(child, file, namespace, this));
  }

  get isGlobal(): boolean {
    return this.parent === this.schema || this.parent?.kind === 'redefine';
  }

  /** The name of a declaration or definition. https://www.w3.org/TR/xmlschema-1/#declare-element */
  get name(): Name {
    const localName = this.get('name') ?? this.fail(`This ${this.kind} has no name`);
    const form = this.get('form') ?? this.schema.get(`${this.kind}FormDefault`);
    return { namespace: this.isGlobal || form === 'qualified' ? this.namespace : '', localName };
  }

  /** The words to name a type by. An anonymous one has those of its declaration, and then those with their owner's. */
  get words(): string[] {
    const named = this.closest((node) => node.get('name')) ?? this.fail(`This ${this.kind} has no name`);
    const name = named.get('name')!;
    if (named === this) return [name];
    const owner = named.parent?.closest((node) => node.get('name'))?.get('name');
    return [name, owner ? `${owner.replace(/Type$/, '')} ${name}` : `${name} ${named.kind}`];
  }

  /** The line and column take a second reading of the file, which only a warning or an error pays for. */
  get position(): Position {
    const { line, column } = this.locate().position;
    return { source: this.file.name, line, column };
  }

  get documentation(): string | undefined {
    const all = this.element.elements('annotation', XSD).flatMap((one) => one.elements('documentation', XSD));
    // Standards such as UBL and ISO 20022 file several facts here, of which one is the definition.
    const definitions = all.flatMap(definitionsIn);
    return (definitions.length ? definitions : all).map(({ text }) => text.trim()).join('\n\n') || undefined;
  }

  /** An attribute, without the white space around it. */
  get(name: string): string | undefined {
    return this.raw(name)?.trim();
  }

  raw(name: string): string | undefined {
    return this.element.getAttribute(name);
  }

  is(name: string): boolean {
    return ['true', '1'].includes(this.get(name) ?? '');
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  descendants(): SchemaNode[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }

  /** The nearest node of which something holds, starting with this one. */
  closest(test: (node: SchemaNode) => unknown): SchemaNode | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }

  /** Resolves a qualified name that stands in one of the attributes. */
  resolve(written: string): Name & { readonly prefix: string } {
    const [localName, prefix = ''] = written.split(':').reverse();
    const namespace = prefix === 'xml' ? XML : this.element.namespaceOf(prefix);
    if (prefix && !namespace) this.fail(`The prefix of ${written} is not declared`);
    return { prefix, localName, namespace: namespace || (this.schema.get('targetNamespace') ? '' : this.namespace) };
  }

  fail(reason: string, hint?: string): never {
    throw new PersistenceError(reason, { hint, position: this.position });
  }

  private locate(): InputNode {
    const { file, parent } = this;
    if (parent) return parent.locate().children[parent.element.elements().indexOf(this.element)];
    if (!located.has(file))
      located.set(file, new Persister().read(Located, file.content, { encoding: file.encoding }).node);
    return located.get(file)!;
  }
}

function definitionsIn(element: XmlElement): XmlElement[] {
  const isDefinition = /^(definition|description)$/i.test(element.getAttribute('source') ?? element.localName);
  return isDefinition ? [element] : element.elements().flatMap(definitionsIn);
}
