import type { XmlElement } from '../../index.js';
import { SourceNode, type PrefixedName } from '../files/source-node.js';
import { XSD, type Name, type Origin } from '../model/model.js';
import type { ParsedInput } from '../parsed-input.js';

/** An element of a schema document. */
export class SchemaNode extends SourceNode {
  /** The child elements in the namespace of XML Schema, other than annotations. */
  readonly children: SchemaNode[];
  /** The `schema` element that this node is in. */
  readonly schema: SchemaNode;
  /** For a component in a `redefine`, the component that it replaces. */
  original: SchemaNode | undefined;

  constructor(
    element: XmlElement,
    file: ParsedInput,
    /** The target namespace. A schema that has none takes that of the schema that includes it. */
    readonly namespace: string,
    readonly parent?: SchemaNode,
  ) {
    super(element, file);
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

  get origin(): Origin {
    return { file: this.file.name, path: this.namePath() };
  }

  get documentation(): string | undefined {
    const annotations = this.element.elements('annotation', XSD);
    const documentation = annotations.flatMap((annotation) => annotation.elements('documentation', XSD));
    const descriptions = documentation.flatMap(descriptionsIn);
    const paragraphs = descriptions.length ? descriptions : documentation;
    return paragraphs.map(({ text }) => text.trim()).join('\n\n') || undefined;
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

  /** In a schema with no target namespace, a name in no namespace moves into that of the schema that includes it. */
  override resolveQName(qName: string): PrefixedName {
    const name = super.resolveQName(qName);
    const isChameleon = !name.namespace && !this.schema.attribute('targetNamespace');
    return isChameleon ? { ...name, namespace: this.namespace } : name;
  }

  private namePath(): string[] {
    const outer = this.parent?.namePath() ?? [];
    const name = this.attribute('name');
    if (!name) return outer;
    return [...outer, this.kind === 'attribute' ? `@${name}` : name];
  }
}

/** UBL, ISO 20022 and others put structured facts in their documentation. This finds the one that is prose. */
function descriptionsIn(element: XmlElement): XmlElement[] {
  const label = element.getAttribute('source') ?? element.localName;
  return /^(definition|description)$/i.test(label) ? [element] : element.elements().flatMap(descriptionsIn);
}
