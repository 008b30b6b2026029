import { AttributeError, PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { findForbidden, prefixOf } from '../characters.js';
import type { Format } from '../format.js';
import { limitError, type Limits } from '../limits.js';
import { Namespaces, XMLNS, XSI, type NamespaceScope } from '../namespaces.js';
import { failForbidden } from './escapes.js';
import { OutputName } from './output-name.js';
import { NO_DECLARATIONS, Tag, checkDeclaration, type NamespaceDeclaration } from './tag.js';
import { TextSink, type PlainValue } from './text-sink.js';
import type { XmlSink } from './xml-sink.js';

/** The built-in sink does not cache the markup of a name of this length or more. */
const MAX_PACKED_NAME_LENGTH = 200;

/** Chooses prefixes, declares namespaces, indents and checks, whichever sink makes the text. */
export class XmlWriter {
  readonly namespaces = new Namespaces();
  depth = 0;
  private readonly indent: number;
  /** The same object as `sink`, if that is the built-in sink, which checks characters itself and accepts numbers. */
  private readonly textSink: TextSink | undefined;
  private readonly openNames: OutputName[] = [];
  private readonly outerScopes: NamespaceScope[] = [];
  /** No white space is added inside an element of this depth or deeper. */
  private verbatimDepth: number;
  /** Whether the open element has a child element yet, so that its end tag goes on a new line. */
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
    this.textSink = sink instanceof TextSink ? sink : undefined;
  }

  /** The namespace of the open element. */
  get namespace(): string {
    return this.depth > 0 ? this.openNames[this.depth - 1].namespace : '';
  }

  /** The namespace of a child whose tag names none: the open element's, but only where there is a default namespace. */
  get impliedNamespace(): string {
    return this.namespaces.default ? this.namespace : '';
  }

  /** The namespace that a child with this tag is written in. */
  namespaceOf(tag: Tag): string {
    return tag.namespace ?? tag.impliedNamespace ?? this.impliedNamespace;
  }

  /** Writes a start tag. The `declarations` are made even where another prefix for their namespace is in scope. */
  open(tag: Tag, declarations: readonly NamespaceDeclaration[] = NO_DECLARATIONS): void {
    const { depth, namespaces, sink } = this;
    if (depth >= this.limits.depth) throw limitError(this.limits, 'depth');
    const outerScope = namespaces.scope;
    const parentNamespace = this.namespace;
    const isCached =
      tag.cachedScope === outerScope && tag.cachedParentNamespace === parentNamespace && declarations.length === 0;
    const name = isCached ? tag.cachedName! : this.chooseElementName(tag, parentNamespace, declarations);
    if (depth > 0 && depth < this.verbatimDepth) sink.lineBreak(depth * this.indent);
    sink.open(name);
    this.outerScopes[depth] = outerScope;
    this.openNames[depth] = name;
    this.depth++;
    this.isAfterElement = false;
    this.extraAttributes = undefined;
    if (isCached) return;
    for (const declaration of namespaces.scope.declarationsSince(outerScope)) this.writeDeclaration(declaration);
  }

  /**
   * Does what `open`, `text` and `close` do, in one step. Returns false, having written nothing, unless the name is
   * cached and nothing has to be declared.
   */
  tryWriteLeaf(tag: Tag, value: PlainValue): boolean {
    const { depth, textSink } = this;
    const isCached = tag.cachedScope === this.namespaces.scope && tag.cachedParentNamespace === this.namespace;
    if (!isCached || textSink === undefined || value === '' || depth >= this.limits.depth) return false;
    if (depth < this.verbatimDepth) textSink.lineBreak(depth * this.indent);
    textSink.leaf(tag.cachedName!, value);
    this.isAfterElement = true;
    return true;
  }

  attribute(tag: Tag, value: PlainValue): void {
    const name = tag.cachedScope === this.namespaces.scope ? tag.cachedName! : this.chooseAttributeName(tag);
    if (this.extraAttributes !== undefined) this.checkNotWritten(tag);
    if (tag.isXmlSpace && value === 'preserve') this.keepVerbatim();
    if (this.textSink !== undefined) this.textSink.attribute(name, value);
    else this.sink.attribute(name, this.checkedText(value));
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
    return Tag.fromQualifiedName(name, namespace);
  }

  text(value: PlainValue, asCdata = false): void {
    if (asCdata) this.writeCdata(this.checkedText(value));
    else if (this.textSink !== undefined) this.textSink.text(value);
    else this.sink.text(this.checkedText(value));
  }

  /** Writes a comment before the next element. */
  comment(value: string): void {
    if (value.includes('--')) throw new PersistenceError(`The comment ${show(value)} may not contain "--"`);
    const isIndented = this.depth < this.verbatimDepth;
    if (isIndented && this.depth > 0) this.sink.lineBreak(this.depth * this.indent);
    this.sink.comment(` ${this.checkedText(value)} `);
    if (isIndented && this.depth === 0) this.sink.lineBreak(0);
  }

  close(): void {
    const innerDepth = this.depth;
    const depth = innerDepth - 1;
    this.depth = depth;
    if (this.isAfterElement && innerDepth < this.verbatimDepth) this.sink.lineBreak(depth * this.indent);
    if (innerDepth === this.verbatimDepth) this.verbatimDepth = Infinity;
    this.sink.close(this.openNames[depth]);
    this.namespaces.restore(this.outerScopes[depth]);
    this.isAfterElement = true;
  }

  /** Adds no white space inside the open element. */
  keepVerbatim(): void {
    this.verbatimDepth = Math.min(this.verbatimDepth, this.depth);
  }

  /** Declares a prefix on the open tag, unless it is already bound. */
  declare(prefix: string, uri: string): void {
    if (this.namespaces.get(prefix) !== undefined) return;
    checkDeclaration({ prefix, uri });
    this.namespaces.bind(prefix, uri);
    // Any number of elements may need `xsi`, which is best declared once.
    const isShared = prefix === 'xsi' && uri === XSI && this.depth > 1;
    if (isShared && this.textSink) this.textSink.sharedDeclaration(` xmlns:xsi="${XSI}"`);
    else this.writeDeclaration({ prefix, uri });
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

  /** A CDATA section can hold neither `]]>` nor a carriage return, so the text is split at those. */
  private writeCdata(text: string): void {
    const fitsOneSection = !text.includes('\r') && !text.includes(']]>');
    const parts = fitsOneSection ? [text] : text.split(/(\r)|(?<=\]\])(?=>)/);
    for (const part of parts) {
      if (part === '\r') this.sink.text(part);
      else if (part) this.sink.cdata(part);
    }
  }

  /** The value as text, with its characters checked unless the built-in sink will check them. */
  private checkedText(value: PlainValue): string {
    if (typeof value === 'number') return String(value);
    const index = this.textSink ? -1 : findForbidden(value);
    return index < 0 ? value : failForbidden(value.charCodeAt(index));
  }

  private checkNotWritten({ namespace, localName }: Tag): void {
    const written = this.extraAttributes!;
    const key = `${localName} ${namespace ?? ''}`;
    if (written.has(key)) {
      throw new AttributeError(`The attribute ${localName} would be written twice`, {
        hint: 'If a strategy adds it, give the strategy another name for it.',
      });
    }
    written.add(key);
  }

  private writeDeclaration({ prefix, uri }: NamespaceDeclaration): void {
    const name = new OutputName(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS);
    this.sink.attribute(name, this.checkedText(uri));
  }

  private chooseAttributeName(tag: Tag): OutputName {
    const { namespace = '' } = tag;
    const prefix = namespace ? this.requirePrefix(namespace, tag.prefix) : '';
    const name = this.cacheName(tag, prefix, namespace);
    tag.cachedScope = this.namespaces.scope;
    return name;
  }

  /** Chooses the element's prefix, and binds what it must declare. The choice is reused only if it declares nothing. */
  private chooseElementName(
    tag: Tag,
    parentNamespace: string,
    declarations: readonly NamespaceDeclaration[],
  ): OutputName {
    const { namespaces } = this;
    const outerScope = namespaces.scope;
    const boundHere = new Set<string>();
    const bindOnce = ({ prefix, uri }: NamespaceDeclaration): void => {
      if (boundHere.has(prefix)) return;
      boundHere.add(prefix);
      namespaces.bind(prefix, uri);
    };
    const uri = this.namespaceOf(tag);

    if (uri === '') bindOnce({ prefix: '', uri });
    declarations.forEach(bindOnce);
    let prefix = this.findElementPrefix(uri, tag.prefix);
    prefix ??= boundHere.has(tag.prefix) ? this.unusedPrefix('') : tag.prefix;
    bindOnce({ prefix, uri });
    for (const declaration of tag.declarations) {
      if (!namespaces.prefixOf(declaration.uri)) bindOnce(declaration);
    }

    const name = this.cacheName(tag, prefix, uri);
    const declaresNothing = namespaces.scope === outerScope && declarations.length === 0;
    tag.cachedScope = declaresNothing ? outerScope : undefined;
    tag.cachedParentNamespace = parentNamespace;
    return name;
  }

  /** A prefix in scope that is bound to the namespace, or `''` if that is the default namespace. */
  private findElementPrefix(uri: string, preferred: string): string | undefined {
    const { namespaces } = this;
    if (namespaces.get(preferred) === uri) return preferred;
    return namespaces.default === uri ? '' : namespaces.prefixOf(uri);
  }

  /** Keeps the tag's last name if it is the same, because that name may have its markup packed already. */
  private cacheName(tag: Tag, prefix: string, namespace: string): OutputName {
    const name = prefix ? `${prefix}:${tag.localName}` : tag.localName;
    const { cachedName } = tag;
    if (cachedName?.name === name && cachedName.namespace === namespace) return cachedName;
    tag.cachedName = new OutputName(name, namespace, tag.isReused && name.length < MAX_PACKED_NAME_LENGTH);
    return tag.cachedName;
  }

  /** `preferred` if it is not bound, or else the first of `ns1`, `ns2` and so on that is not. */
  private unusedPrefix(preferred: string): string {
    let prefix = preferred;
    for (let count = 1; this.namespaces.get(prefix) !== undefined; count++) prefix = `ns${count}`;
    return prefix;
  }
}
