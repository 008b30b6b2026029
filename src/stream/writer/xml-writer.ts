import { AttributeError, PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { findForbidden, prefixOf } from '../characters.js';
import type { Format } from '../format.js';
import { limitError, type Limits } from '../limits.js';
import { Namespaces, XMLNS, XSI, type NamespaceScope } from '../namespaces.js';
import { refuse } from './escapes.js';
import { NO_DECLARATIONS, Tag, checkDeclaration, type NamespaceDeclaration } from './tag.js';
import { Name, TextSink, type PlainValue } from './text-sink.js';
import type { XmlSink } from './xml-sink.js';

/** The longest name that the built-in sink keeps ready-made. */
const LONGEST_REUSED = 200;

/** Picks prefixes, declares namespaces, indents and checks, whichever sink makes the text. */
export class XmlWriter {
  readonly namespaces = new Namespaces();
  depth = 0;
  private readonly indent: number;
  /** The sink again, if it is the built-in one, which checks characters as it copies them and takes numbers. */
  private readonly builtIn: TextSink | undefined;
  private readonly openNames: Name[] = [];
  private readonly outerScopes: NamespaceScope[] = [];
  /** No white space is added at this depth or below it. */
  private verbatimDepth: number;
  private isAfterElement = false;
  /** The attributes of the open tag that no class declared, and so may collide. */
  private extraAttributes: Set<string> | undefined = undefined;

  constructor(
    readonly sink: XmlSink,
    { indent = 3 }: Format,
    private readonly limits: Limits,
  ) {
    this.indent = indent;
    this.verbatimDepth = indent > 0 ? Infinity : 0;
    this.builtIn = sink instanceof TextSink ? sink : undefined;
  }

  /** The namespace of the open element. */
  get namespace(): string {
    return this.depth > 0 ? this.openNames[this.depth - 1].namespace : '';
  }

  /** `exact` declarations are made even where another prefix for the namespace is in scope. */
  open(tag: Tag, exact: readonly NamespaceDeclaration[] = NO_DECLARATIONS): void {
    const { depth, namespaces, sink } = this;
    if (depth >= this.limits.depth) throw limitError(this.limits, 'depth');
    const outer = (this.outerScopes[depth] = namespaces.scope);
    const parentNamespace = this.namespace;
    const isCached = tag.scope === outer && tag.parentNamespace === parentNamespace && exact.length === 0;
    const name = isCached ? tag.picked! : this.pickElementName(tag, parentNamespace, exact);
    if (depth > 0 && depth < this.verbatimDepth) sink.lineBreak(depth * this.indent);
    sink.open(name);
    this.openNames[this.depth++] = name;
    this.isAfterElement = false;
    this.extraAttributes = undefined;
    if (!isCached) for (const declaration of namespaces.scope.since(outer)) this.writeDeclaration(declaration);
  }

  /**
   * Does what `open`, `text` and `close` do, in one step. Returns false, having written nothing, unless the name is
   * ready and nothing has to be declared.
   */
  leaf(tag: Tag, value: PlainValue): boolean {
    const { depth, builtIn } = this;
    const isCached = tag.scope === this.namespaces.scope && tag.parentNamespace === this.namespace;
    if (!isCached || builtIn === undefined || value === '' || depth >= this.limits.depth) return false;
    if (depth < this.verbatimDepth) builtIn.lineBreak(depth * this.indent);
    builtIn.leaf(tag.picked!, value);
    return (this.isAfterElement = true);
  }

  attribute(tag: Tag, value: PlainValue): void {
    const name = tag.scope === this.namespaces.scope ? tag.picked! : this.pickAttributeName(tag);
    if (this.extraAttributes !== undefined) this.assertNew(tag);
    if (tag.isXmlSpace && value === 'preserve') this.keepVerbatim();
    if (this.builtIn !== undefined) this.builtIn.attribute(name, value);
    else this.sink.attribute(name, this.checked(value));
  }

  /** Writes an attribute whose name was not known when the class was scanned. */
  extraAttribute(name: string, value: string, namespace?: string): void {
    this.extraAttributes ??= new Set();
    if (this.extraAttributes.size >= this.limits.attributes) throw limitError(this.limits, 'attributes');
    if (name === 'xmlns') throw new AttributeError('xmlns is a namespace declaration, not an attribute');
    this.attribute(this.tagOf(name, namespace || undefined), value);
  }

  /** The tag of a name as written. With no namespace given, its prefix must be in scope. */
  tagOf(name: string, namespace?: string): Tag {
    const prefix = prefixOf(name);
    if (prefix && !namespace) {
      namespace = this.namespaces.get(prefix) ?? (prefix === 'xsi' ? XSI : undefined);
      if (!namespace) throw new PersistenceError(`The prefix of ${name} has no namespace`);
    }
    return Tag.of(name, namespace);
  }

  text(value: PlainValue, asCdata = false): void {
    if (!asCdata) return this.builtIn !== undefined ? this.builtIn.text(value) : this.sink.text(this.checked(value));
    // CDATA can hold neither its own end nor a carriage return.
    const text = this.checked(value);
    const isWhole = !text.includes('\r') && !text.includes(']]>');
    for (const part of isWhole ? [text] : text.split(/(\r)|(?<=\]\])(?=>)/)) {
      if (part === '\r') this.sink.text(part);
      else if (part) this.sink.cdata(part);
    }
  }

  /** Writes a comment before the next element. */
  comment(value: string): void {
    if (value.includes('--')) throw new PersistenceError(`The comment ${show(value)} may not contain "--"`);
    const indents = this.depth < this.verbatimDepth;
    if (indents && this.depth > 0) this.sink.lineBreak(this.depth * this.indent);
    this.sink.comment(` ${this.checked(value)} `);
    if (indents && this.depth === 0) this.sink.lineBreak(0);
  }

  close(): void {
    const depth = --this.depth;
    if (this.isAfterElement && depth + 1 < this.verbatimDepth) this.sink.lineBreak(depth * this.indent);
    if (depth + 1 === this.verbatimDepth) this.verbatimDepth = Infinity;
    this.sink.close(this.openNames[depth]);
    this.namespaces.restore(this.outerScopes[depth]);
    this.isAfterElement = true;
  }

  /** Adds no white space inside the open element. */
  keepVerbatim(): void {
    this.verbatimDepth = Math.min(this.verbatimDepth, this.depth);
  }

  /** Declares a prefix on the open tag, if it means nothing yet. */
  declare(prefix: string, uri: string): void {
    if (this.namespaces.get(prefix) !== undefined) return;
    checkDeclaration({ prefix, uri });
    this.namespaces.bind(prefix, uri);
    this.writeDeclaration({ prefix, uri });
  }

  /** A prefix for a qualified name in a value, declared on the open tag if need be. `''` stands for no prefix. */
  prefixFor(uri: string, preferred: string): string {
    const { namespaces } = this;
    if (preferred && uri) this.declare(preferred, uri);
    if (namespaces.get(preferred) === uri) return preferred;
    if (namespaces.default === uri) return '';
    if (!uri) throw new PersistenceError(`A name in no namespace cannot stand under xmlns=${show(namespaces.default)}`);
    return this.requirePrefix(uri, '');
  }

  /** A prefix, never the empty one, that is bound to the namespace. It is declared on the open tag if need be. */
  requirePrefix(uri: string, preferred: string): string {
    const { namespaces } = this;
    const found = preferred && namespaces.get(preferred) === uri ? preferred : namespaces.prefixOf(uri);
    if (found) return found;
    const prefix = this.unusedPrefix(preferred);
    this.declare(prefix, uri);
    return prefix;
  }

  private checked(value: PlainValue): string {
    if (typeof value === 'number') return String(value);
    const index = this.builtIn ? -1 : findForbidden(value);
    return index < 0 ? value : refuse(value.charCodeAt(index));
  }

  private assertNew({ namespace, localName }: Tag): void {
    const seen = this.extraAttributes!;
    if (seen.size === seen.add(`${localName} ${namespace ?? ''}`).size) {
      throw new AttributeError(`The attribute ${localName} would be written twice`, {
        hint: 'If a strategy adds it, give the strategy another name for it.',
      });
    }
  }

  private writeDeclaration({ prefix, uri }: NamespaceDeclaration): void {
    this.sink.attribute(new Name(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS), this.checked(uri));
  }

  private pickAttributeName(tag: Tag): Name {
    const { namespace = '' } = tag;
    const name = this.remember(tag, namespace && this.requirePrefix(namespace, tag.prefix), namespace);
    tag.scope = this.namespaces.scope;
    return name;
  }

  /** Binds what the element must declare. The pick is cached if there is nothing. */
  private pickElementName(tag: Tag, parentNamespace: string, exact: readonly NamespaceDeclaration[]): Name {
    const { namespaces } = this;
    const outer = namespaces.scope;
    const here = new Set<string>();
    const bind = ({ prefix, uri }: NamespaceDeclaration): void => {
      if (here.size < here.add(prefix).size) namespaces.bind(prefix, uri);
    };
    const uri = tag.namespace ?? (namespaces.default && parentNamespace);
    const find = (): string | undefined =>
      namespaces.get(tag.prefix) === uri ? tag.prefix : namespaces.default === uri ? '' : namespaces.prefixOf(uri);

    if (uri === '') bind({ prefix: '', uri });
    exact.forEach(bind);
    const prefix = find() ?? (here.has(tag.prefix) ? this.unusedPrefix('') : tag.prefix);
    bind({ prefix, uri });
    for (const declaration of tag.declarations) if (!namespaces.prefixOf(declaration.uri)) bind(declaration);

    const name = this.remember(tag, prefix, uri);
    tag.scope = namespaces.scope === outer && exact.length === 0 ? outer : undefined;
    tag.parentNamespace = parentNamespace;
    return name;
  }

  private remember(tag: Tag, prefix: string, namespace: string): Name {
    const name = prefix ? `${prefix}:${tag.localName}` : tag.localName;
    const { picked } = tag;
    if (picked?.name === name && picked.namespace === namespace) return picked;
    return (tag.picked = new Name(name, namespace, tag.isReused && name.length < LONGEST_REUSED));
  }

  private unusedPrefix(preferred: string): string {
    let prefix = preferred;
    for (let count = 1; this.namespaces.get(prefix) !== undefined; count++) prefix = `ns${count}`;
    return prefix;
  }
}
