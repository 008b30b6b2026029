// Shows the checker what the reader reads.
import { TransformError, type ErrorKind } from '../../errors/errors.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import { END, NO_ATTRIBUTES, START, type Token, type XmlReader } from '../../stream/reader/xml-reader.js';
import { readTree } from '../../stream/tree/read-element.js';
import type { XmlAttribute, XmlElement } from '../../stream/tree/xml-element.js';
import type { ReadScope } from '../../transform/transform.js';
import { layoutOf } from '../binding/content.js';
import { findAttribute } from '../binding/lookup.js';
import type { Body, Content, ElementBinding } from '../binding/model.js';
import type { ReadChecker, Source } from '../read/source.js';
import { Checker, isEmptyByRule, type Direction } from './checker.js';
import { missingElement, unexpectedElement } from './content-faults.js';
import type { Fault, Frame } from './frame.js';
import type { Grammar } from './grammar.js';
import type { AttributeRule } from './rules.js';

interface Place {
  readonly offset: number;
  readonly attribute: string | undefined;
}

export class ReadingChecker implements ReadChecker, Direction<Place> {
  readonly checker: Checker<Place>;
  private readonly reader: XmlReader;
  /** The attributes of the open tag, until it is known which of them the binder will convert. */
  private waiting: readonly XmlAttribute[] | undefined = undefined;
  /** The places of the faults so far, at which the binder would only say the same again. */
  private reported: Set<string> | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly grammar: Grammar,
    isRecord: boolean,
  ) {
    this.reader = source.reader;
    this.checker = new Checker(this, isRecord);
  }

  begin(root: ElementBinding): void {
    const { name, localName, namespace, offset } = this.reader;
    this.startTag(this.checker.openRoot(this.grammar.root(root), name, localName, namespace, offset));
  }

  next(): Token {
    const { reader, checker } = this;
    if (this.waiting !== undefined) this.checkWaiting(undefined);
    const frame = checker.frame!;
    const { type } = frame;
    const ignoresSpace =
      type.particle !== undefined &&
      type.text === undefined &&
      type.body?.mixed === undefined &&
      !type.mixed &&
      !isEmptyByRule(frame);
    const token = ignoresSpace ? reader.nextTag() : reader.next();
    if (token === START) this.startTag(checker.open(reader.name, reader.localName, reader.namespace, reader.offset));
    else if (token === END) this.close(frame);
    else checker.text(frame, reader.text);
    return token;
  }

  bind(content: Content): void {
    const body = content.kind === 'path' ? content.body : layoutOf(content)?.body;
    this.checker.frame!.boundTransform = content.kind === 'value' ? content.transform : body?.text?.value.transform;
    this.checkWaiting(body);
  }

  readTree(offsets = new Map<XmlElement, number>()): XmlElement {
    const frame = this.checker.frame!;
    const tree = readTree(this.reader, offsets);
    this.checkContent(frame, tree, offsets);
    return tree;
  }

  skip(): void {
    const { reader } = this;
    const outerDepth = reader.depth - 1;
    if (this.checker.frame === undefined) reader.skipTo(outerDepth);
    while (reader.depth > outerDepth) this.next();
  }

  abandon(): void {
    this.checker.frame = this.waiting = undefined;
  }

  hasReported(ErrorClass: ErrorKind, offset: number, attribute: string | undefined): boolean {
    const { reported } = this;
    if (reported === undefined) return false;
    const isOfValue = ErrorClass === TransformError;
    return (
      reported.has(keyOf({ offset, attribute }, isOfValue)) ||
      (!isOfValue && reported.has(keyOf({ offset, attribute }, true)))
    );
  }

  scopeOf({ scope }: Frame): ReadScope {
    const { valueScope } = this.source;
    valueScope.elementScope = scope;
    return valueScope;
  }

  describe({ name, type, rule, boundTransform }: Frame, attribute?: AttributeRule): string {
    if (attribute) return attribute.binding?.field.displayName ?? `The attribute ${attribute.localName}`;
    const field = type.body?.text?.field ?? rule.binding?.field;
    return boundTransform !== undefined && field ? field.displayName : `<${name}>`;
  }

  unexpectedChild(parent: Frame, child: Frame): Fault {
    this.silence({ offset: parent.offset, attribute: undefined }, false);
    return unexpectedElement(parent, child);
  }

  missingChild(frame: Frame): Fault {
    return missingElement(frame);
  }

  placeOf({ offset }: Frame, attribute?: string): Place {
    return { offset, attribute };
  }

  report({ ErrorClass, reason, ...details }: Fault, place: Place): void {
    const { offset, attribute } = place;
    const position = this.reader.locate(offset, attribute);
    this.source.report(new ErrorClass(reason, { ...details, position }), offset);
    this.silence(place, ErrorClass === TransformError);
  }

  private silence(place: Place, isOfValue: boolean): void {
    if (this.source.errors !== undefined) (this.reported ??= new Set()).add(keyOf(place, isOfValue));
  }

  private startTag(frame: Frame): void {
    const { attributes, namespaces } = this.reader;
    this.waiting = attributes;
    this.checker.startAttributes(frame, namespaces.scope, attributes);
  }

  /** `body` is what the binder reads the attributes into. */
  private checkWaiting(body: Body | undefined): void {
    const attributes = this.waiting ?? NO_ATTRIBUTES;
    this.waiting = undefined;
    this.checkAttributes(this.checker.frame!, attributes, body);
  }

  private checkAttributes(frame: Frame, attributes: readonly XmlAttribute[], body: Body | undefined): void {
    for (const attribute of attributes) {
      const bound = body && findAttribute(body, attribute.localName, attribute.namespace)?.value.transform;
      this.checker.attribute(frame, attribute.name, attribute, this.expand(attribute.value), bound);
    }
    this.checker.endAttributes(frame);
  }

  private close(frame: Frame): void {
    frame.text = this.expand(frame.text);
    this.checker.close(frame);
  }

  /** A text with its `${name}` templates filled in. */
  private expand(text: string): string {
    return this.source.options.filter === undefined ? text : this.source.prepareText!(text);
  }

  /** Checks what an element that has been read whole holds, and closes it. */
  private checkContent(frame: Frame, { children }: XmlElement, offsets: ReadonlyMap<XmlElement, number>): void {
    const { checker } = this;
    for (const child of frame.type.isSkipped ? [] : children) {
      if (typeof child === 'string') {
        checker.text(frame, child);
        continue;
      }
      const inner = checker.open(child.name, child.localName, child.namespace, offsets.get(child)!);
      checker.startAttributes(inner, child.scopes[0] as NamespaceScope, child.attributes);
      this.checkAttributes(inner, child.attributes, undefined);
      this.checkContent(inner, child, offsets);
    }
    this.close(frame);
  }
}

function keyOf({ offset, attribute = '' }: Place, isOfValue: boolean): string {
  return `${offset} ${attribute} ${isOfValue}`;
}
