import type { PersistenceError } from '../../errors/errors.js';
import { GREATER, SLASH, isSpace, localNameOf, prefixOf } from '../../stream/characters.js';
import { Namespaces, ROOT_SCOPE, declaredPrefix, type NamespaceScope } from '../../stream/namespaces.js';
import type { ExpandedName } from '../claims.js';
import type { SourceText, Span } from './source-text.js';
import { readSourceAttributes, type SourceAttribute } from './start-tag.js';
import { tokensIn, type Token } from './tokens.js';

/** An element of the document as it was opened. What is inside it is looked at only if an edit needs that. */
export class SourceElement implements ExpandedName, Span {
  /** With its prefix. */
  readonly name: string;
  readonly localName: string;
  readonly namespace: string;
  /** Inside the start tag. */
  readonly scope: NamespaceScope;
  private cachedAttributes: SourceAttribute[] | undefined = undefined;
  private cachedChildren: SourceElement[] | undefined = undefined;

  private constructor(
    readonly source: SourceText,
    private readonly ordinal: number,
    readonly parent: SourceElement | undefined,
    /** Among the children of its parent. */
    readonly position: number,
    /** For an element that comes from an entity, the reference in the document. */
    readonly reference: Span | undefined,
    previous?: SourceElement,
  ) {
    const { text, outline, dtd } = source;
    const nameStart = outline.startOf(ordinal) + 1;
    // The entries of a list share their name, which is then neither cut nor resolved again.
    const isRepeated = previous !== undefined && isNameAt(text, nameStart, previous.name);
    this.name = isRepeated ? previous.name : readName(text, nameStart);
    this.localName = isRepeated ? previous.localName : localNameOf(this.name);
    const mayDeclare = outline.mayDeclare(ordinal) || dtd.attributeLists.size > 0;
    this.scope = mayDeclare ? this.bindDeclarations() : this.outerScope;
    const isResolved = isRepeated && previous.scope === this.scope;
    this.namespace = isResolved ? previous.namespace : this.scope.namespaceOf(prefixOf(this.name))!;
  }

  static rootOf(source: SourceText): SourceElement {
    return new SourceElement(source, 0, undefined, 0, undefined);
  }

  get outerScope(): NamespaceScope {
    return this.parent?.scope ?? ROOT_SCOPE;
  }

  /** The text that {@link span} is of. */
  get document(): SourceText {
    return this.reference ? this.parent!.document : this.source;
  }

  get start(): number {
    return this.source.outline.startOf(this.ordinal);
  }

  get end(): number {
    return this.source.outline.endOf(this.ordinal);
  }

  get nameEnd(): number {
    return this.start + 1 + this.name.length;
  }

  /** The offset after the last attribute, or else after the name. */
  get attributesEnd(): number {
    return this.attributes.at(-1)?.end ?? this.nameEnd;
  }

  get contentStart(): number {
    return this.source.outline.contentStartOf(this.ordinal);
  }

  get contentEnd(): number {
    return this.source.outline.endTagOf(this.ordinal) || this.contentStart;
  }

  /** Whether it is written as `<name/>`. */
  get isEmptyTag(): boolean {
    return this.source.outline.endTagOf(this.ordinal) === 0;
  }

  /** What stands for it in the document's own text. */
  get span(): Span {
    return this.reference ?? this;
  }

  /** Those that are written in the tag, declarations included. */
  get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= readSourceAttributes(this.source, this.nameEnd));
  }

  /** The attributes that the DTD supplies where the tag has none, by their names as written. */
  get defaults(): ReadonlyMap<string, string> {
    return this.source.dtd.attributeLists.get(this.name)?.defaults ?? new Map();
  }

  /** Those that come from entities included. */
  get children(): readonly SourceElement[] {
    if (this.cachedChildren === undefined) {
      this.cachedChildren = [];
      const content = { start: this.contentStart, end: this.contentEnd };
      const last = this.source.outline.nextOf(this.ordinal);
      this.addChildren(this.source, content, [this.ordinal + 1, last], this.reference);
    }
    return this.cachedChildren;
  }

  /**
   * The same element without some of its children of one local name, for each of which `isOmitted` has a flag. Gives
   * `undefined` unless each that is omitted is named as the sibling before it is, and a namesake follows it.
   */
  abridged(localName: string, isOmitted: Uint8Array): SourceElement | undefined {
    const { source, ordinal: own } = this;
    const { text, outline, dtd } = source;
    if (dtd.entities.size > 0 || dtd.attributeLists.size > 0) return undefined;
    const element = new SourceElement(source, own, this.parent, this.position, undefined);
    const children: SourceElement[] = (element.cachedChildren = []);
    let count = 0;
    for (let ordinal = own + 1; ordinal < outline.nextOf(own); ordinal = outline.nextOf(ordinal)) {
      const previous = children.at(-1);
      if (isOmitted[count]) {
        const isAlike = previous!.scope === this.scope && !outline.mayDeclare(ordinal);
        if (!isAlike || !isNameAt(text, outline.startOf(ordinal) + 1, previous!.name)) return undefined;
        count++;
      } else {
        const child = new SourceElement(source, ordinal, element, children.length, undefined, previous);
        children.push(child);
        if (child.localName === localName) count++;
        else if (isOmitted[count - 1]) return undefined;
      }
    }
    return count === isOmitted.length ? element : undefined;
  }

  /** The namespace and the local name of one of its attributes. */
  expand(attributeName: string): ExpandedName {
    const prefix = prefixOf(attributeName);
    return { localName: localNameOf(attributeName), namespace: (prefix && this.scope.namespaceOf(prefix)) || '' };
  }

  /** The tokens that are directly in the element, between two of its children or else from its start or to its end. */
  tokensBetween(after?: SourceElement, before?: SourceElement): Token[] {
    const tokens: Token[] = [];
    let start = after?.end ?? this.contentStart;
    for (const child of this.children.slice(after ? after.position + 1 : 0, before?.position)) {
      if (child.source !== this.source) continue;
      tokensIn(this.source, { start, end: child.start }, tokens);
      start = child.end;
    }
    return tokensIn(this.source, { start, end: before?.start ?? this.contentEnd }, tokens);
  }

  /** The error for an edit that cannot be made in this element. */
  error(reason: string, hint: string): PersistenceError {
    return this.document.error(reason, this.span.start, hint);
  }

  /** Adds the elements in a span of `source`, whose numbers in its outline are from `first` up to `last`. */
  private addChildren(source: SourceText, span: Span, [first, last]: number[], reference: Span | undefined): void {
    const { outline, dtd } = source;
    const children = this.cachedChildren!;
    const hasEntities = dtd.entities.size > 0;
    let { start } = span;
    for (let ordinal = first; ordinal < last; ordinal = outline.nextOf(ordinal)) {
      if (hasEntities) {
        this.addFromEntities(source, { start, end: outline.startOf(ordinal) }, reference);
        start = outline.endOf(ordinal);
      }
      children.push(new SourceElement(source, ordinal, this, children.length, reference, children.at(-1)));
    }
    if (hasEntities) this.addFromEntities(source, { start, end: span.end }, reference);
  }

  private addFromEntities(source: SourceText, span: Span, reference: Span | undefined): void {
    for (const token of tokensIn(source, span)) {
      const { entity } = token;
      if (entity)
        this.addChildren(entity, { start: 0, end: entity.text.length }, [0, entity.outline.count], reference ?? token);
    }
  }

  private bindDeclarations(): NamespaceScope {
    const namespaces = new Namespaces();
    namespaces.scope = this.outerScope;
    const written = this.attributes.map(({ name, value }) => [name, value] as const);
    for (const [name, uri] of new Map([...this.defaults, ...written])) {
      const prefix = declaredPrefix(name);
      if (prefix !== undefined) namespaces.bind(prefix, uri);
    }
    return namespaces.scope;
  }
}

function endsName(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code === GREATER || code === SLASH || isSpace(code);
}

function isNameAt(text: string, offset: number, name: string): boolean {
  return text.startsWith(name, offset) && endsName(text, offset + name.length);
}

function readName(text: string, start: number): string {
  let end = start + 1;
  while (!endsName(text, end)) end++;
  return text.slice(start, end);
}
