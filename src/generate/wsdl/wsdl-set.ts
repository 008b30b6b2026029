import { failAsMissing, type FileFinder, type MissingFile } from '../files/file-finder.js';
import { XSD, expandedName } from '../model/model.js';
import type { ParsedInput } from '../parsed-input.js';
import type { SchemaSource } from '../xsd/schema-set.js';
import { WSDL, WSDL_2, WsdlNode } from './wsdl-node.js';

const DEFINITION_KINDS = ['message', 'portType', 'binding', 'service'] as const;

type DefinitionKind = (typeof DEFINITION_KINDS)[number];

export const isWsdl = ({ root }: ParsedInput): boolean =>
  (root.namespace === WSDL && root.localName === 'definitions') ||
  (root.namespace === WSDL_2 && root.localName === 'description');

/** The WSDL documents among the inputs, with all that they import. */
export class WsdlSet {
  /** The root element of each document. */
  readonly documents: WsdlNode[] = [];
  /** The schemas that are inputs, or that a document holds or imports. */
  readonly schemas: SchemaSource[] = [];
  private readonly definitions = new Map<string, WsdlNode>();

  constructor(
    inputs: readonly ParsedInput[],
    private readonly files: FileFinder,
  ) {
    for (const input of inputs) this.addFile(input);
  }

  all(kind: DefinitionKind): WsdlNode[] {
    return [...this.definitions.values()].filter((definition) => definition.kind === kind);
  }

  /** The definition that an attribute of `referrer` names. */
  require(kind: DefinitionKind, referrer: WsdlNode, attribute: string): WsdlNode {
    const qName = referrer.require(attribute);
    const name = referrer.resolveQName(qName);
    // Hand-written documents often leave out the prefix of their own namespace.
    const ownName = name.prefix ? name : { ...name, namespace: targetNamespaceOf(referrer.file) };
    const definition =
      this.definitions.get(kind + expandedName(name)) ?? this.definitions.get(kind + expandedName(ownName));
    return definition ?? referrer.fail(`There is no ${kind} ${qName} in the namespace ${name.namespace}`);
  }

  /** A schema may do without an import, but a WSDL document may not. `missing` has the schemas' files too. */
  checkImports(missing: readonly MissingFile[]): void {
    const isSupplied = (namespace: string | undefined, importer: ParsedInput): boolean =>
      [...this.documents, ...this.schemas].some(
        ({ file }) => file !== importer && targetNamespaceOf(file) === namespace,
      );
    const needed = missing.find(({ node, namespace }) => node instanceof WsdlNode && !isSupplied(namespace, node.file));
    if (needed) failAsMissing(needed, missing);
  }

  private addFile(file: ParsedInput): void {
    if (!isWsdl(file)) return void this.schemas.push({ element: file.root, file });
    if (this.documents.some((document) => document.file === file)) return;

    const document = new WsdlNode(file.root, file);
    this.documents.push(document);
    for (const types of document.children('types', file.root.namespace)) {
      this.schemas.push(...types.children('schema', XSD));
    }
    for (const definition of DEFINITION_KINDS.flatMap((kind) => document.children(kind))) {
      const key = definition.kind + expandedName({ namespace: targetNamespaceOf(file), localName: definition.name });
      if (!this.definitions.has(key)) this.definitions.set(key, definition);
    }
    for (const directive of document.children('import')) this.followImport(directive);
  }

  /** WS-I allows only a WSDL document here, but older services import their schemas so too. */
  private followImport(node: WsdlNode): void {
    const namespace = node.attribute('namespace');
    const isSubstitute = (file: ParsedInput): boolean => targetNamespaceOf(file) === namespace;
    const file = this.files.find({ node, location: node.attribute('location'), namespace, isSubstitute });
    if (file) this.addFile(file);
  }
}

export function targetNamespaceOf({ root }: ParsedInput): string {
  return root.getAttribute('targetNamespace')?.trim() ?? '';
}
