import type { XmlElement } from '../../index.js';
import { failAsMissing, type FileFinder, type MissingFile } from '../files/file-finder.js';
import type { SourceNode } from '../files/source-node.js';
import { XML, XSD, expandedName, type Name } from '../model/model.js';
import type { Input, Warning } from '../options.js';
import { parseInput, type ParsedInput } from '../parsed-input.js';
import type { WarningLog } from '../warning-log.js';
import { failIfNewer, newerAttributesOf, overrideHint, whyIgnored } from './newer-features.js';
import { SchemaNode } from './schema-node.js';
import { SOAP_ENCODING, SOAP_ENCODING_SCHEMA, usesSoapEncoding } from './soap-encoding.js';
import { XML_NAMESPACE_SCHEMA } from './xml-namespace.js';

/** A `schema` element: the root of a file, or one that a WSDL document holds. */
export interface SchemaSource {
  readonly element: XmlElement;
  readonly file: ParsedInput;
}

/** The elements that bring in another schema document. */
const DIRECTIVES = ['include', 'import', 'redefine'];
const COMPONENTS = ['simpleType', 'complexType', 'element', 'attribute', 'group', 'attributeGroup', 'notation'];

/** Simple and complex types share one symbol space. https://www.w3.org/TR/xmlschema-1/#concepts-nameSymbolSpaces */
export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const symbolSpaceOf = ({ kind }: SchemaNode): string => (kind.endsWith('Type') ? 'type' : kind);

const componentKey = (space: string, name: Name): string => space + expandedName(name);

const keyOf = (component: SchemaNode): string => componentKey(symbolSpaceOf(component), component.name);

const targetNamespaceOf = (schema: XmlElement): string => schema.getAttribute('targetNamespace')?.trim() ?? '';

/** The namespace of the components that a directive brings in. */
function namespaceOfDirective(directive: SchemaNode): string {
  return directive.kind === 'import' ? (directive.attribute('namespace') ?? '') : directive.namespace;
}

/** A file that is included or redefined may also have no target namespace. */
function hasExpectedNamespace(file: ParsedInput, directive: SchemaNode): boolean {
  const actual = targetNamespaceOf(file.root);
  return actual === namespaceOfDirective(directive) || (actual === '' && directive.kind !== 'import');
}

/** The input schemas, with all that they include, import and redefine. https://www.w3.org/TR/xmlschema-1/#composition */
export class SchemaSet {
  /** The `schema` element of each document. */
  readonly documents: SchemaNode[] = [];
  /** For each namespace, the first prefix by which a schema refers to it. */
  readonly prefixes = new Map<string, string>();
  /** The warnings of what full validation does not check. */
  readonly unchecked = new Set<Warning>();
  /** The warnings of imports whose schema was not found. */
  readonly missingImports: Warning[] = [];
  /** At the first use of `xs:ENTITY` or `xs:ENTITIES`. */
  entityNote: Warning | undefined;
  private readonly components = new Map<string, SchemaNode>();

  constructor(
    sources: readonly SchemaSource[],
    private readonly files: FileFinder,
    private readonly log: WarningLog,
  ) {
    for (const source of sources) this.addDocument(source, targetNamespaceOf(source.element));
    this.addBuiltIn(XML_NAMESPACE_SCHEMA, XML);
    if (!this.hasNamespace(SOAP_ENCODING) && (this.imports(SOAP_ENCODING) || this.documents.some(usesSoapEncoding))) {
      this.addBuiltIn(SOAP_ENCODING_SCHEMA, SOAP_ENCODING);
    }

    const missing = this.missingFiles();
    // An import's location is only a hint, so it is an error only when `require` needs something from its namespace.
    const needed = missing.find(({ node }) => node.kind !== 'import');
    if (needed) failAsMissing(needed, missing);
    for (const { node, reason } of missing) {
      this.missingImports.push(log.add(node, `${reason}, but the classes need nothing from it`, 'missing import'));
    }
  }

  /** Adds a schema whose one element is no global declaration, so that its name may be in use. Returns that element. */
  addUnlisted(file: ParsedInput): SchemaNode {
    const schema = new SchemaNode(file.root, file, targetNamespaceOf(file.root));
    this.documents.push(schema);
    return schema.child('element')!;
  }

  imports(namespace: string): boolean {
    const imports = this.documents.flatMap((schema) => schema.childrenOfKind('import'));
    return imports.some((directive) => directive.attribute('namespace') === namespace);
  }

  /** The references to files that were not found, other than imports of namespaces that came some other way. */
  missingFiles(): MissingFile[] {
    return this.files.missing.filter(({ node, namespace = '' }) => {
      const isSchemaImport = node instanceof SchemaNode && node.kind === 'import';
      return !isSchemaImport || !this.hasNamespace(namespace);
    });
  }

  /** The global components of one symbol space, after any redefinition. */
  globals(space: SymbolSpace): SchemaNode[] {
    return [...this.components.values()].filter((component) => symbolSpaceOf(component) === space);
  }

  /** Whether another definition has taken the name of a global component. */
  isRedefined(component: SchemaNode): boolean {
    return this.components.get(keyOf(component)) !== component;
  }

  /** The component that a QName refers to, where it is written in an attribute of `referrer`. */
  find(space: SymbolSpace, referrer: SourceNode, qName: string): SchemaNode | undefined {
    const name = referrer.resolveQName(qName);
    if (name.prefix && !this.prefixes.has(name.namespace)) this.prefixes.set(name.namespace, name.prefix);
    const key = componentKey(space, name);
    if (!(referrer instanceof SchemaNode)) return this.components.get(key);
    // In a redefinition, its own name refers to the component that it replaces, except inside an element declaration.
    const enclosing = referrer.closest((node) => node.isGlobal || node.kind === 'element');
    if (enclosing?.original && keyOf(enclosing) === key) return enclosing.original;
    return this.components.get(key);
  }

  /** As `find`, but a component that does not exist is an error. */
  require(space: SymbolSpace, referrer: SourceNode, qName: string): SchemaNode {
    const component = this.find(space, referrer, qName);
    if (component) return component;
    failIfNewer(referrer, qName);
    const { namespace } = referrer.resolveQName(qName);
    const missing = this.missingFiles();
    const needed = missing.find((file) => (file.namespace ?? '') === namespace);
    if (needed) failAsMissing(needed, missing);

    const where = namespace ? `the namespace ${namespace}` : 'no namespace';
    const isLoaded = namespace === XSD || this.hasNamespace(namespace);
    const supplyHint = isLoaded ? undefined : `Give its schema as another input, or with --map ${namespace}=FILE.`;
    return referrer.fail(`There is no ${space} ${qName} in ${where}`, overrideHint(this.documents) ?? supplyHint);
  }

  /** See `WarningLog.add`. */
  warn(node: SchemaNode, message: string, kind?: string): void {
    this.log.add(node, message, kind);
  }

  warnOfUnchecked(node: SchemaNode, message: string, kind?: string): void {
    this.unchecked.add(this.log.add(node, message, kind));
  }

  /** Documents are still called valid, since one that is written has no DTD in which to declare an entity. */
  noteEntityType(node: SchemaNode): void {
    const message = 'A value of xs:ENTITY is checked as a name, and not against the entities of a DTD';
    this.entityNote ??= { message, ...node.position };
  }

  /** Warns of each child whose kind the caller does not translate. */
  warnOfOtherChildren(parent: SchemaNode, translatedKinds: readonly string[]): void {
    for (const child of parent.children) {
      if (translatedKinds.includes(child.kind)) continue;
      const message = `<${child.kind}> is ignored: ${whyIgnored(child, parent)}`;
      this.warnOfUnchecked(child, message, `<${child.kind}>`);
    }
  }

  private warnOfNewerAttributes(node: SchemaNode): void {
    for (const name of newerAttributesOf(node)) {
      this.warnOfUnchecked(node, `${name} is ignored: XML Schema 1.0 does not have it on <${node.kind}>`, name);
    }
  }

  private hasNamespace(namespace: string): boolean {
    return this.documents.some((document) => document.namespace === namespace);
  }

  private addBuiltIn(input: Input, namespace: string): void {
    const file = parseInput(input);
    this.addDocument({ element: file.root, file }, namespace);
  }

  private addDocument({ element, file }: SchemaSource, namespace: string): void {
    if (this.documents.some((document) => document.element === element && document.namespace === namespace)) return;
    const schema = new SchemaNode(element, file, namespace);
    if (schema.kind !== 'schema' || element.namespace !== XSD) {
      schema.fail(`Expected an XML Schema, found <${element.name}>`);
    }
    this.documents.push(schema);
    this.warnOfOtherChildren(schema, [...DIRECTIVES, ...COMPONENTS]);
    for (const node of [schema, ...schema.descendants()]) this.warnOfNewerAttributes(node);
    for (const component of schema.childrenOfKind(...COMPONENTS)) this.addComponent(component);
    for (const directive of schema.childrenOfKind(...DIRECTIVES)) this.followDirective(directive);
  }

  private addComponent(component: SchemaNode): void {
    const earlier = this.components.get(keyOf(component));
    if (!earlier) {
      this.components.set(keyOf(component), component);
    } else if (component.namespace !== XML) {
      // The built-in xml.xsd is expected to repeat a copy that the inputs import.
      const subject = `The ${symbolSpaceOf(component)} ${component.attribute('name')}`;
      this.warn(component, `${subject} is ignored: ${earlier.file.name} defines it first`, 'repeated component');
    }
  }

  private followDirective(directive: SchemaNode): void {
    const file = this.findFile(directive);
    if (!file) return;
    const namespace = namespaceOfDirective(directive);
    if (file.root.namespace === XSD && !hasExpectedNamespace(file, directive)) {
      directive.fail(`${file.name} has the target namespace "${targetNamespaceOf(file.root)}", not "${namespace}"`);
    }
    this.addDocument({ element: file.root, file }, namespace);
    for (const redefinition of directive.children) {
      redefinition.original = this.components.get(keyOf(redefinition));
      if (!redefinition.original)
        redefinition.fail(`${file.name} has no ${redefinition.attribute('name')} to redefine`);
      this.components.set(keyOf(redefinition), redefinition);
    }
  }

  private findFile(directive: SchemaNode): ParsedInput | undefined {
    const namespace = directive.attribute('namespace');
    return this.files.find({
      node: directive,
      location: directive.attribute('schemaLocation'),
      namespace,
      // The built-in xml.xsd is better than a guess.
      isSubstitute: (file) => namespace !== XML && hasExpectedNamespace(file, directive),
    });
  }
}
