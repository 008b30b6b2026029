import { Convert, PersistenceError, Persister, annotate } from '../../index.js';
import type { InputNode, Position, XmlElement } from '../../index.js';
import { XML, XSD, type Name } from '../model/model.js';
import type { ParsedInput } from '../parsed-input.js';

/** Captures a document as the `InputNode`s that a converter is given, which have positions where `XmlElement`s do not. */
class PositionedDocument {
  constructor(readonly root: InputNode) {}
}
annotate(PositionedDocument, {}, Convert({ read: (root) => new PositionedDocument(root), write() {} }));

const positionedRoots = new WeakMap<ParsedInput, InputNode>();

function positionedRootOf(file: ParsedInput): InputNode {
  if (!positionedRoots.has(file)) {
    const { root } = new Persister().read(PositionedDocument, file.content, { encoding: file.encoding });
    positionedRoots.set(file, root);
  }
  return positionedRoots.get(file)!;
}

/** An element of a schema document. */
export class SchemaNode {
  /** The local name: `element`, `sequence` and so on. */
  readonly kind: string;
  /** The child elements in the namespace of XML Schema, other than annotations. */
  readonly children: SchemaNode[];
  /** The `schema` element at the root of the document. */
  readonly schema: SchemaNode;
  /** For a component in a `redefine`, the component that it replaces. */
  original: SchemaNode | undefined;

  constructor(
    private readonly element: XmlElement,
    readonly file: ParsedInput,
    /** The target namespace. A schema that has none takes that of the schema that includes it. */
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
    const localName = this.attribute('name') ?? this.fail(`This ${this.kind} has no name`);
    const form = this.attribute('form') ?? this.schema.attribute(`${this.kind}FormDefault`);
    const isQualified = this.isGlobal || form === 'qualified';
    return { namespace: isQualified ? this.namespace : '', localName };
  }

  /**
   * The phrases that a type's identifier may be made from. An anonymous type takes the name of its declaration, or
   * failing that the same name after the name of the component around the declaration.
   */
  get nameCandidates(): string[] {
    const hasName = (node: SchemaNode): boolean => !!node.attribute('name');
    const declaration = this.closest(hasName) ?? this.fail(`This ${this.kind} has no name`);
    const name = declaration.attribute('name')!;
    if (declaration === this) return [name];
    const ownerName = declaration.parent?.closest(hasName)?.attribute('name');
    return [name, ownerName ? `${ownerName.replace(/Type$/, '')} ${name}` : `${name} ${declaration.kind}`];
  }

  /** The first call for a file reads it again, so use this only for a warning or an error. */
  get position(): Position {
    const { line, column } = this.positionedNode().position;
    return { source: this.file.name, line, column };
  }

  get documentation(): string | undefined {
    const annotations = this.element.elements('annotation', XSD);
    const documentation = annotations.flatMap((annotation) => annotation.elements('documentation', XSD));
    const descriptions = documentation.flatMap(descriptionsIn);
    const paragraphs = descriptions.length ? descriptions : documentation;
    return paragraphs.map(({ text }) => text.trim()).join('\n\n') || undefined;
  }

  /** The value of an attribute, without the white space around it. */
  attribute(name: string): string | undefined {
    return this.rawAttribute(name)?.trim();
  }

  rawAttribute(name: string): string | undefined {
    return this.element.getAttribute(name);
  }

  isTrue(attribute: string): boolean {
    const value = this.attribute(attribute);
    return value === 'true' || value === '1';
  }

  /** The first child of any of these kinds. */
  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  childrenOfKind(...kinds: string[]): SchemaNode[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }

  descendants(): SchemaNode[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }

  /** This node or its nearest ancestor that passes the test. */
  closest(test: (node: SchemaNode) => boolean): SchemaNode | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }

  /** The namespace of a prefix in a value. `''` gives the default namespace, or `''` if there is none. */
  namespaceOf(prefix: string): string | undefined {
    if (prefix === 'xml') return XML;
    return this.element.namespaceOf(prefix) ?? (prefix ? undefined : '');
  }

  /** Resolves a QName that is written in one of this node's attributes. */
  resolveQName(qName: string): Name & { readonly prefix: string } {
    const [localName, prefix = ''] = qName.split(':').reverse();
    const namespace = prefix === 'xml' ? XML : this.element.namespaceOf(prefix);
    if (namespace) return { prefix, localName, namespace };
    if (prefix) this.fail(`The prefix of ${qName} is not declared`);
    // In a schema with no target namespace, a name in no namespace moves into that of the schema that includes it.
    const isChameleon = !this.schema.attribute('targetNamespace');
    return { prefix, localName, namespace: isChameleon ? this.namespace : '' };
  }

  fail(reason: string, hint?: string): never {
    throw new PersistenceError(reason, { hint, position: this.position });
  }

  private positionedNode(): InputNode {
    const { parent } = this;
    if (!parent) return positionedRootOf(this.file);
    const index = parent.element.elements().indexOf(this.element);
    return parent.positionedNode().children[index];
  }
}

/** UBL, ISO 20022 and others put structured facts in their documentation. This finds the one that is prose. */
function descriptionsIn(element: XmlElement): XmlElement[] {
  const label = element.getAttribute('source') ?? element.localName;
  return /^(definition|description)$/i.test(label) ? [element] : element.elements().flatMap(descriptionsIn);
}
