// The seam to full validation.
import type { ErrorKind } from '../../errors/errors.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { Token } from '../../stream/reader/xml-reader.js';
import type { XmlAttribute, XmlElement } from '../../stream/tree/xml-element.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { AttributeBinding, Content, ElementBinding, Layout, ValueBinding } from '../binding/model.js';

/** A start tag that the fast path knows without tokenising it. */
export interface KnownTag {
  readonly element: ElementBinding;
  /** As written, with its prefix. */
  readonly name: string;
  readonly namespace: string;
  /** Present under full validation. */
  readonly checkerNote: TagNote | undefined;
  /** Inside the element, with what its start tag declares. */
  readonly scope: NamespaceScope;
  /** For a simple value, or for the text of a composite. */
  readonly text: ValueBinding | undefined;
  readonly layout: Layout | undefined;
}

/** What only the checker needs to know of such a tag. */
export interface TagNote {
  readonly localName: string;
  /** The element's own tag, if that has just this name. */
  readonly tag: Tag | undefined;
  readonly instanceAttributes: readonly XmlAttribute[];
}

/** The other attributes of such a tag, in their order. */
export interface BoundAttributes {
  readonly count: number;
  readonly attributes: readonly ({ readonly name: string; readonly binding: AttributeBinding } | undefined)[];
  readonly texts: readonly string[];
}

export interface ReadChecker {
  /** Starts on a document or a record, whose start tag the reader stands on. */
  begin(root: ElementBinding): void;
  /** The general reader takes its tokens through this. */
  next(maySkipSpace?: boolean): Token;
  /** Told how the element whose start tag the reader stands on will be read. */
  bind(content: Content): void;
  /** Each of these takes the rest of that element. */
  readTree(offsets?: Map<XmlElement, number>): XmlElement;
  skip(): void;
  /** Forgets a record that has failed. */
  abandon(): void;
  /** Whether an error of the binder would repeat one of the checker's. */
  hasReported(ErrorClass: ErrorKind, offset: number, attribute: string | undefined): boolean;

  /** For the start tag that the reader stands on, which the fast path is learning. */
  noteTag(element: ElementBinding): TagNote;
  /** Whether the children of the open element must come through `next`, because the text between them matters. */
  readonly needsTokens: boolean;
  /** The fast path tells of what it has read through these. `leaf` is the other three in one. */
  open(tag: KnownTag, offset: number, attributes: BoundAttributes | undefined): void;
  text(text: string): void;
  close(): void;
  leaf(tag: KnownTag, text: string, offset: number): void;
}
