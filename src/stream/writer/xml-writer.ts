import { AttributeError, PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { findForbidden, prefixOf } from '../characters.js';
import type { Format } from '../format.js';
import { limitError, type Limits } from '../limits.js';
import { NO_DECLARATIONS, Namespaces, XMLNS, XSI } from '../namespaces.js';
import { failForbidden } from './escapes.js';
import { declarationName, type AttributeName, type ElementName } from './output-name.js';
import { tryPack } from './packed.js';
import { elementNameOf, namespaceOfTag, unusedPrefix } from './choose-name.js';
import type { ChosenPrefixes } from './chosen-prefixes.js';
import { tagOfQualifiedName } from './recent-tags.js';
import { Tag, checkDeclaration, type NamespaceDeclaration } from './tag.js';
import { NO_BREAK, TextSink, type PlainValue } from './text-sink.js';
import type { XmlSink } from './xml-sink.js';

/** A depth that no element reaches. Unlike `Infinity`, it is a small integer, which the engine compares faster. */
const NEVER = 0x3fffffff;

const XSI_DECLARATION = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** An element that is open, and those around it. */
interface OpenElement {
  readonly name: ElementName;
  readonly parent: OpenElement | undefined;
}

/** Chooses prefixes, declares namespaces, indents and checks, whichever sink makes the text. */
export class XmlWriter {
  readonly namespaces = new Namespaces();
  depth = 0;
  chosenPrefixes: ChosenPrefixes | undefined = undefined;
  /** The `xsi` attributes that the root gets, in place of any of its own that have the same local names. */
  schemaHints: ReadonlyMap<string, string> | undefined = undefined;
  private readonly indent: number;
  /** The same object as `sink`, if that is the built-in sink, which checks characters itself and accepts numbers. */
  private readonly textSink: TextSink | undefined;
  /** Of the open element. */
  namespace = '';
  private openElement: OpenElement | undefined = undefined;
  private waitingLeaf: Tag | undefined = undefined;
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
    this.verbatimDepth = indent > 0 ? NEVER : 0;
    this.textSink = sink instanceof TextSink ? sink : undefined;
  }

  /** The declarations that would be in force without `chosenPrefixes`. It is these that decide what a name means. */
  get usualNamespaces(): Namespaces {
    return this.chosenPrefixes?.usualNamespacesAt(this.depth) ?? this.namespaces;
  }

  /** The namespace that a child with this tag is written in. */
  namespaceOf(tag: Tag): string {
    return namespaceOfTag(tag, this.usualNamespaces, this.namespace);
  }

  /** Writes a start tag. The `declarations` are made even where another prefix for their namespace is in scope. */
  open(tag: Tag, declarations: readonly NamespaceDeclaration[] = NO_DECLARATIONS): void {
    const { depth, namespaces, textSink } = this;
    if (depth >= this.limits.depth) throw limitError(this.limits, 'depth');
    const name = this.nameElement(tag, declarations);
    const spaces = depth > 0 ? this.spacesAt(depth) : NO_BREAK;
    if (textSink !== undefined && name.startMarkup !== undefined) textSink.openPacked(name.startMarkup, spaces);
    else this.openUnpacked(name, spaces);
    if (depth === 0) textSink?.markRoot();
    namespaces.scope = name.scope;
    this.openElement = { name, parent: this.openElement };
    this.namespace = name.namespace;
    this.depth = depth + 1;
    this.isAfterElement = false;
    this.extraAttributes = undefined;
    if (depth === 0 && this.schemaHints !== undefined) this.writeSchemaHints(this.schemaHints);
  }

  /** Opens an element that will get only the attributes that its class declares, and no `xsi:type`. */
  openDeclared(tag: Tag): void {
    this.open(tag);
  }

  /** Begins an element that has only text. Its start tag waits for {@link endLeaf}, unless the text needs a prefix. */
  beginLeaf(tag: Tag): void {
    this.waitingLeaf = tag;
  }

  /** Does what `open`, `text` and `close` do, in one step if it can. */
  endLeaf(value: PlainValue): void {
    const { depth, textSink, waitingLeaf } = this;
    if (waitingLeaf !== undefined && textSink !== undefined && value !== '' && depth < this.limits.depth) {
      const { startMarkup, endMarkup } = this.nameElement(waitingLeaf, NO_DECLARATIONS);
      if (startMarkup !== undefined) {
        this.waitingLeaf = undefined;
        this.isAfterElement = true;
        return textSink.leafPacked(startMarkup, this.spacesAt(depth), value, endMarkup!);
      }
    }
    this.openWaitingLeaf();
    this.text(value);
    this.close();
  }

  attribute(tag: Tag, value: PlainValue): void {
    const { textSink } = this;
    const name = tag.attributeName?.scope === this.namespaces.scope ? tag.attributeName : this.chooseAttributeName(tag);
    if (this.extraAttributes !== undefined && !this.claimAttribute(tag)) return;
    if (tag.isXmlSpace && value === 'preserve') this.keepVerbatim();
    if (textSink !== undefined && name.markup !== undefined) textSink.attributePacked(name.markup, value);
    else this.sink.attribute(name, this.checkedText(value));
  }

  /** Writes an attribute whose name was not known when the class was scanned. */
  extraAttribute(name: string, value: string, namespace?: string): void {
    this.extraAttributes ??= new Set();
    if (this.extraAttributes.size >= this.limits.attributes) throw limitError(this.limits, 'attributes');
    if (name === 'xmlns') throw new AttributeError('xmlns is a namespace declaration, not an attribute');
    const tag = this.tagOf(name, namespace || undefined);
    const isTypeName = this.chosenPrefixes !== undefined && tag.namespace === XSI && tag.localName === 'type';
    this.attribute(tag, isTypeName ? this.respellTypeName(value) : value);
  }

  /** The tag of a name as written. With no namespace given, its prefix must be in scope. */
  tagOf(name: string, namespace?: string): Tag {
    const prefix = prefixOf(name);
    if (prefix && !namespace) {
      namespace =
        this.usualNamespaces.get(prefix) ?? this.namespaces.get(prefix) ?? (prefix === 'xsi' ? XSI : undefined);
      if (!namespace) throw new PersistenceError(`The prefix of ${name} has no namespace`);
    }
    return tagOfQualifiedName(name, namespace);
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
    const { depth, textSink } = this;
    const { name, parent } = this.openElement!;
    const spaces = this.isAfterElement && depth < this.verbatimDepth ? (depth - 1) * this.indent : NO_BREAK;
    if (textSink !== undefined && name.endMarkup !== undefined) {
      textSink.closePacked(name.endMarkup, spaces);
    } else {
      if (spaces !== NO_BREAK) this.sink.lineBreak(spaces);
      this.sink.close(name);
    }
    if (depth === this.verbatimDepth) this.verbatimDepth = NEVER;
    this.namespaces.scope = name.outerScope;
    this.openElement = parent;
    this.namespace = name.parentNamespace;
    this.depth = depth - 1;
    this.isAfterElement = true;
  }

  /** Adds no white space inside the open element. */
  keepVerbatim(): void {
    this.verbatimDepth = Math.min(this.verbatimDepth, this.depth);
  }

  /** Declares a prefix on the open tag, unless it is already bound. */
  declare(prefix: string, uri: string): void {
    if (this.namespaces.get(prefix) !== undefined) return;
    const isXsi = prefix === 'xsi' && uri === XSI;
    if (!isXsi) checkDeclaration({ prefix, uri });
    this.namespaces.bind(prefix, uri);
    // Any number of elements may need `xsi`, which is best declared once.
    if (isXsi && this.depth > 1 && this.textSink) this.textSink.sharedDeclaration(XSI_DECLARATION);
    else this.writeDeclaration({ prefix, uri });
  }

  /** A prefix for a qualified name in a value, declared on the open tag if need be. `''` stands for no prefix. */
  prefixFor(uri: string, preferred: string, isRequired?: boolean): string {
    const { namespaces } = this;
    this.openWaitingLeaf();
    preferred = this.chosenPrefixes?.prefixOf(uri) ?? preferred;
    if (isRequired) return this.requirePrefix(uri, preferred);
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
    const prefix = unusedPrefix(namespaces, preferred);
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

  /** Gives false for an attribute that one of the `schemaHints` has taken the place of. */
  private claimAttribute({ namespace, localName }: Tag): boolean {
    const written = this.extraAttributes!;
    const key = `${localName} ${namespace ?? ''}`;
    if (this.depth === 1 && namespace === XSI && this.schemaHints?.has(localName)) return false;
    if (written.has(key)) {
      throw new AttributeError(`The attribute ${localName} would be written twice`, {
        hint: 'If a strategy adds it, give the strategy another name for it.',
      });
    }
    written.add(key);
    return true;
  }

  private writeSchemaHints(hints: ReadonlyMap<string, string>): void {
    for (const [localName, value] of hints) this.attribute(new Tag(localName, XSI, 'xsi'), value);
    // The attributes that follow now go through `claimAttribute`.
    this.extraAttributes = new Set();
  }

  /** A name with no prefix is in the default namespace, which `chosenPrefixes` may have given a prefix. */
  private respellTypeName(name: string): string {
    const prefix = name.includes(':') ? '' : this.prefixFor(this.usualNamespaces.default, '');
    return prefix ? `${prefix}:${name.trim()}` : name;
  }

  private nameElement(tag: Tag, declarations: readonly NamespaceDeclaration[]): ElementName {
    const { chosenPrefixes, namespaces, namespace } = this;
    if (chosenPrefixes === undefined) return elementNameOf(tag, namespaces, namespace, declarations);
    return chosenPrefixes.nameElement(tag, namespaces, namespace, declarations, this.depth);
  }

  /** How far a child of the element at `depth` is indented. */
  private spacesAt(depth: number): number {
    return depth < this.verbatimDepth ? depth * this.indent : NO_BREAK;
  }

  private openWaitingLeaf(): void {
    const { waitingLeaf } = this;
    this.waitingLeaf = undefined;
    if (waitingLeaf !== undefined) this.open(waitingLeaf);
  }

  private openUnpacked(name: ElementName, spaces: number): void {
    if (spaces !== NO_BREAK) this.sink.lineBreak(spaces);
    this.sink.open(name);
    for (const declaration of name.scope.declarationsSince(name.outerScope)) this.writeDeclaration(declaration);
  }

  private writeDeclaration({ prefix, uri }: NamespaceDeclaration): void {
    this.sink.attribute({ name: declarationName(prefix), namespace: XMLNS }, this.checkedText(uri));
  }

  private chooseAttributeName(tag: Tag): AttributeName {
    const { namespace = '', localName, attributeName: last } = tag;
    const prefix = namespace ? this.requirePrefix(namespace, tag.prefix) : '';
    const name = prefix ? `${prefix}:${localName}` : localName;
    const markup = last?.name === name ? last.markup : tryPack(` ${name}="`);
    tag.attributeName = { name, namespace, scope: this.namespaces.scope, markup };
    return tag.attributeName;
  }
}
