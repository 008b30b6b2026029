import { XML, XSD, expandedName, type Name } from '../model/model.js';
import type { ModelOptions, Warning } from '../options.js';
import { parseInput, type ParsedInput } from '../parsed-input.js';
import { SchemaFiles, isUrl, resolvePath } from './schema-files.js';
import { SchemaNode } from './schema-node.js';
import { XML_NAMESPACE_SCHEMA } from './xml-namespace.js';

/** The elements that bring in another schema document. */
const DIRECTIVES = ['include', 'import', 'redefine'];
const COMPONENTS = ['simpleType', 'complexType', 'element', 'attribute', 'group', 'attributeGroup', 'notation'];
/** The attributes that XML Schema 1.1 adds, and that bear on validity. */
const NEWER_ATTRIBUTES = ['notNamespace', 'notQName', 'defaultAttributes', 'xpathDefaultNamespace'];

/** Simple and complex types share one symbol space. https://www.w3.org/TR/xmlschema-1/#concepts-nameSymbolSpaces */
export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const symbolSpaceOf = ({ kind }: SchemaNode): string => (kind.endsWith('Type') ? 'type' : kind);

const componentKey = (space: string, name: Name): string => space + expandedName(name);

const keyOf = (component: SchemaNode): string => componentKey(symbolSpaceOf(component), component.name);

const targetNamespaceOf = ({ root }: ParsedInput): string => root.getAttribute('targetNamespace')?.trim() ?? '';

/** The namespace of the components that a directive brings in. */
function namespaceOfDirective(directive: SchemaNode): string {
  return directive.kind === 'import' ? (directive.attribute('namespace') ?? '') : directive.namespace;
}

/** A file that is included or redefined may also have no target namespace. */
function hasExpectedNamespace(file: ParsedInput, directive: SchemaNode): boolean {
  const actual = targetNamespaceOf(file);
  return actual === namespaceOfDirective(directive) || (actual === '' && directive.kind !== 'import');
}

/** The input schemas, with all that they include, import and redefine. https://www.w3.org/TR/xmlschema-1/#composition */
export class SchemaSet {
  /** The `schema` element of each document. */
  readonly documents: SchemaNode[] = [];
  /** For each namespace, the first prefix by which a schema refers to it. */
  readonly prefixes = new Map<string, string>();
  readonly warnings: Warning[] = [];
  /** The warnings of what full validation does not check. */
  readonly unchecked: Warning[] = [];
  /** The warnings of imports whose schema was not found. */
  readonly missingImports: Warning[] = [];
  /** At the first use of `xs:ENTITY` or `xs:ENTITIES`. */
  entityNote: Warning | undefined;
  private readonly components = new Map<string, SchemaNode>();
  private readonly files: SchemaFiles;
  private readonly warningsByNode = new Map<SchemaNode, Set<string>>();
  /** The directives whose `schemaLocation` leads to no file. */
  private readonly unresolved: SchemaNode[] = [];

  constructor(
    inputs: readonly ParsedInput[],
    private readonly options: ModelOptions,
  ) {
    this.files = new SchemaFiles(inputs, options.load);
    for (const input of inputs) this.addDocument(input, targetNamespaceOf(input));
    this.addDocument(parseInput(XML_NAMESPACE_SCHEMA), XML);
    for (const directive of this.unresolved) {
      // An import's location is only a hint, so it is an error only when `require` needs something from its namespace.
      if (directive.kind !== 'import') failAsUnresolved(directive);
      if (this.hasNamespace(namespaceOfDirective(directive))) continue;
      this.warn(directive, `${describeUnresolved(directive)}, but the classes need nothing from it`);
      this.missingImports.push(this.warnings.at(-1)!);
    }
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
  find(space: SymbolSpace, referrer: SchemaNode, qName: string): SchemaNode | undefined {
    const name = referrer.resolveQName(qName);
    if (name.prefix && !this.prefixes.has(name.namespace)) this.prefixes.set(name.namespace, name.prefix);
    const key = componentKey(space, name);
    // In a redefinition, its own name refers to the component that it replaces, except inside an element declaration.
    const enclosing = referrer.closest((node) => node.isGlobal || node.kind === 'element');
    if (enclosing?.original && keyOf(enclosing) === key) return enclosing.original;
    return this.components.get(key);
  }

  /** As `find`, but a component that does not exist is an error. */
  require(space: SymbolSpace, referrer: SchemaNode, qName: string): SchemaNode {
    const component = this.find(space, referrer, qName);
    if (component) return component;
    const { namespace } = referrer.resolveQName(qName);
    const isLoaded = namespace === XSD || this.hasNamespace(namespace);
    const missingImport = this.unresolved.find((directive) => namespaceOfDirective(directive) === namespace);
    if (missingImport && !isLoaded) failAsUnresolved(missingImport);
    const where = namespace ? `the namespace ${namespace}` : 'no namespace';
    const hint = isLoaded ? undefined : `Give its schema as another input, or with --map ${namespace}=FILE.`;
    return referrer.fail(`There is no ${space} ${qName} in ${where}`, hint);
  }

  /** Adds a warning, unless the node already has the same one. */
  warn(node: SchemaNode, message: string): void {
    const messages = this.warningsByNode.get(node) ?? new Set();
    if (messages.has(message)) return;
    messages.add(message);
    this.warningsByNode.set(node, messages);
    this.warnings.push({ message, ...node.position });
  }

  warnOfUnchecked(node: SchemaNode, message: string): void {
    const { length } = this.warnings;
    this.warn(node, message);
    this.unchecked.push(...this.warnings.slice(length));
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
      this.warnOfUnchecked(child, `<${child.kind}> is ignored: XML Schema 1.0 does not have it in <${parent.kind}>`);
    }
  }

  private warnOfNewerAttributes(node: SchemaNode): void {
    const isLocal = node !== node.schema;
    for (const name of isLocal ? [...NEWER_ATTRIBUTES, 'targetNamespace'] : NEWER_ATTRIBUTES) {
      if (node.attribute(name) === undefined) continue;
      this.warnOfUnchecked(node, `${name} is ignored: XML Schema 1.0 does not have it on <${node.kind}>`);
    }
  }

  private hasNamespace(namespace: string): boolean {
    return this.documents.some((document) => document.namespace === namespace);
  }

  private addDocument(file: ParsedInput, namespace: string): void {
    if (this.documents.some((document) => document.file === file && document.namespace === namespace)) return;
    const schema = new SchemaNode(file.root, file, namespace);
    if (schema.kind !== 'schema' || file.root.namespace !== XSD) {
      schema.fail(`Expected an XML Schema, found <${file.root.name}>`);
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
      this.warn(component, `${subject} is ignored: ${earlier.file.name} defines it first`);
    }
  }

  private followDirective(directive: SchemaNode): void {
    const file = this.findFile(directive);
    if (!file) return;
    const namespace = namespaceOfDirective(directive);
    if (file.root.namespace === XSD && !hasExpectedNamespace(file, directive)) {
      directive.fail(`${file.name} has the target namespace "${targetNamespaceOf(file)}", not "${namespace}"`);
    }
    this.addDocument(file, namespace);
    for (const redefinition of directive.children) {
      redefinition.original = this.components.get(keyOf(redefinition));
      if (!redefinition.original)
        redefinition.fail(`${file.name} has no ${redefinition.attribute('name')} to redefine`);
      this.components.set(keyOf(redefinition), redefinition);
    }
  }

  /** Tries the `map` option, then the `schemaLocation`, and then a local file with the same base name. */
  private findFile(directive: SchemaNode): ParsedInput | undefined {
    const { map = {} } = this.options;
    const location = directive.attribute('schemaLocation');
    const namespace = directive.attribute('namespace');
    const mapKey = [location, namespace].find((key) => key && Object.hasOwn(map, key));
    if (mapKey) return this.files.open(map[mapKey]) ?? directive.fail(`There is no file ${map[mapKey]}, for ${mapKey}`);
    if (!location) return undefined;

    const referrer = directive.file;
    const atLocation = isUrl(location) ? undefined : this.files.open(resolvePath(location, referrer.name));
    if (atLocation || namespace === XML) return atLocation;

    const candidates = this.files.findByBaseName(location, referrer.name);
    const substitute = candidates.find((file) => file !== referrer && hasExpectedNamespace(file, directive));
    if (substitute) this.warn(directive, `${substitute.name} is taken to be ${location}`);
    else this.unresolved.push(directive);
    return substitute;
  }
}

function describeUnresolved(directive: SchemaNode): string {
  const location = directive.attribute('schemaLocation')!;
  if (isUrl(location)) return `${location} is a URL, which is never fetched`;
  return `There is no file ${resolvePath(location, directive.file.name)} to ${directive.kind}`;
}

function failAsUnresolved(directive: SchemaNode): never {
  const hint = `Supply a local copy with --map ${directive.attribute('schemaLocation')}=FILE, or with the map option.`;
  return directive.fail(describeUnresolved(directive), hint);
}
