import { XML, XSD, keyOf } from '../model/model.js';
import type { ModelOptions, Warning } from '../options.js';
import { parse, type ParsedInput } from '../parsed-input.js';
import { SchemaFiles, isUrl, resolvePath } from './schema-files.js';
import { SchemaNode } from './schema-node.js';
import { XML_NAMESPACE_SCHEMA } from './xml-namespace.js';

/** Simple and complex types share their names. https://www.w3.org/TR/xmlschema-1/#concepts-nameSymbolSpaces */
type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const spaceOf = ({ kind }: SchemaNode): string => (kind.endsWith('Type') ? 'type' : kind);

const targetOf = ({ root }: ParsedInput): string => root.getAttribute('targetNamespace')?.trim() ?? '';

/** The given schemas with all that they include, import and redefine. https://www.w3.org/TR/xmlschema-1/#composition */
export class SchemaSet {
  readonly schemas: SchemaNode[] = [];
  /** The prefix by which the schemas refer to a namespace. */
  readonly prefixes = new Map<string, string>();
  readonly warnings: Warning[] = [];
  private readonly components = new Map<string, SchemaNode>();
  private readonly files: SchemaFiles;
  private readonly warned = new Map<SchemaNode, Set<string>>();
  private readonly missing: SchemaNode[] = [];

  constructor(
    inputs: readonly ParsedInput[],
    private readonly options: ModelOptions,
  ) {
    this.files = new SchemaFiles(inputs, options.load);
    for (const input of inputs) this.add(input, targetOf(input));
    this.add(parse(XML_NAMESPACE_SCHEMA), XML);
    // An import is only a hint, so it does no harm if another file has supplied the namespace.
    const isSupplied = (node: SchemaNode): boolean =>
      node.kind === 'import' && this.schemas.some(({ namespace }) => namespace === (node.get('namespace') ?? ''));
    const missing = this.missing.find((node) => !isSupplied(node));
    if (missing) this.refuseMissing(missing);
  }

  /** The global components of one kind, as redefined. */
  all(space: SymbolSpace): SchemaNode[] {
    return [...this.components.values()].filter((node) => spaceOf(node) === space);
  }

  /** Whether another definition has taken the name of a global one. */
  isRedefined(node: SchemaNode): boolean {
    return this.components.get(spaceOf(node) + keyOf(node.name)) !== node;
  }

  /** The component that a qualified name, written on a node, refers to. */
  find(space: SymbolSpace, from: SchemaNode, written: string): SchemaNode | undefined {
    const name = from.resolve(written);
    if (name.prefix && !this.prefixes.has(name.namespace)) this.prefixes.set(name.namespace, name.prefix);
    // A redefinition that builds on its own name means the component that it replaces.
    const holder = from.closest((node) => node.isGlobal || node.kind === 'element');
    const isSelf = holder?.original && spaceOf(holder) === space && keyOf(holder.name) === keyOf(name);
    return isSelf ? holder.original : this.components.get(space + keyOf(name));
  }

  require(space: SymbolSpace, from: SchemaNode, written: string): SchemaNode {
    const found = this.find(space, from, written);
    if (found) return found;
    const { namespace } = from.resolve(written);
    const isKnown = namespace === XSD || this.schemas.some((schema) => schema.namespace === namespace);
    const where = namespace ? `the namespace ${namespace}` : 'no namespace';
    const hint = isKnown ? undefined : `Give its schema as another input, or with --map ${namespace}=FILE.`;
    return from.fail(`There is no ${space} ${written} in ${where}`, hint);
  }

  warn(node: SchemaNode, message: string): void {
    const messages = this.warned.get(node) ?? new Set();
    if (!messages.has(message)) this.warnings.push({ message, ...node.position });
    this.warned.set(node, messages.add(message));
  }

  /** Warns of each child that is not of a kind that the caller reads. */
  expect(node: SchemaNode, ...kinds: string[]): void {
    for (const child of node.children.filter(({ kind }) => !kinds.includes(kind))) {
      const isIdentity = ['key', 'keyref', 'unique'].includes(child.kind);
      if (isIdentity) this.warn(child, `The ${child.kind} constraint ${child.get('name')} is not checked`);
      else this.warn(child, `<${child.kind}> is ignored: XML Schema 1.0 does not have it in <${node.kind}>`);
    }
  }

  private add(file: ParsedInput, namespace: string): void {
    if (this.schemas.some((known) => known.file === file && known.namespace === namespace)) return;
    const schema = new SchemaNode(file.root, file, namespace);
    if (schema.kind !== 'schema' || file.root.namespace !== XSD) {
      schema.fail(`Expected an XML Schema, found <${file.root.name}>`);
    }
    this.schemas.push(schema);
    const references = ['include', 'import', 'redefine'];
    const definitions = ['simpleType', 'complexType', 'element', 'attribute', 'group', 'attributeGroup', 'notation'];
    this.expect(schema, ...references, ...definitions);
    for (const node of schema.children.filter(({ kind }) => definitions.includes(kind))) this.define(node);
    for (const node of schema.children.filter(({ kind }) => references.includes(kind))) this.follow(node);
  }

  private define(node: SchemaNode): void {
    const key = spaceOf(node) + keyOf(node.name);
    const known = this.components.get(key);
    if (!known) this.components.set(key, node);
    else if (node.namespace !== XML) {
      this.warn(node, `The ${spaceOf(node)} ${node.get('name')} is ignored: ${known.file.name} defines it first`);
    }
  }

  private follow(node: SchemaNode): void {
    const expected = node.kind === 'import' ? (node.get('namespace') ?? '') : node.namespace;
    const fits = (file: ParsedInput): boolean => [expected, node.kind !== 'import' && ''].includes(targetOf(file));
    const file = this.locate(node, fits);
    if (!file) return;
    if (file.root.namespace === XSD && !fits(file)) {
      node.fail(`${file.name} has the target namespace "${targetOf(file)}", not "${expected}"`);
    }
    this.add(file, expected);
    for (const child of node.children) {
      const key = spaceOf(child) + keyOf(child.name);
      child.original = this.components.get(key) ?? child.fail(`${file.name} has no ${child.get('name')} to redefine`);
      this.components.set(key, child);
    }
  }

  private locate(node: SchemaNode, fits: (file: ParsedInput) => boolean): ParsedInput | undefined {
    const { map = {} } = this.options;
    const location = node.get('schemaLocation');
    const mapped = [location, node.get('namespace')].find((key) => key && Object.hasOwn(map, key));
    if (mapped) return this.files.open(map[mapped]) ?? node.fail(`There is no file ${map[mapped]}, for ${mapped}`);
    if (!location) return undefined;
    const named = isUrl(location) ? undefined : this.files.open(resolvePath(location, node.file.name));
    if (named || node.get('namespace') === XML) return named;
    const namesake = this.files.namesakes(location, node.file.name).find((file) => file !== node.file && fits(file));
    if (namesake) this.warn(node, `${namesake.name} is taken to be ${location}`);
    else this.missing.push(node);
    return namesake;
  }

  private refuseMissing(node: SchemaNode): never {
    const location = node.get('schemaLocation')!;
    const reason = isUrl(location)
      ? `${location} is a URL, which is never fetched`
      : `There is no file ${resolvePath(location, node.file.name)} to ${node.kind}`;
    return node.fail(reason, `Supply a local copy with --map ${location}=FILE, or with the map option.`);
  }
}
