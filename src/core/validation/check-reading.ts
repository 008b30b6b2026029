// Shows the checker what the reader reads: token by token for the general reader, and tag by tag for the fast path.
import { TransformError, type ErrorKind } from '../../errors/errors.js';
import { copyString } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import { END, NO_ATTRIBUTES, START, type Token, type XmlReader } from '../../stream/reader/xml-reader.js';
import { copyAttribute, readTree } from '../../stream/tree/read-element.js';
import type { XmlAttribute, XmlElement } from '../../stream/tree/xml-element.js';
import type { ReadScope } from '../../transform/transform.js';
import { layoutOf } from '../binding/content.js';
import { findAttribute } from '../binding/lookup.js';
import type { Body, Content, ElementBinding } from '../binding/model.js';
import type { BoundAttributes, KnownTag, ReadChecker, TagNote } from '../read/read-checker.js';
import type { Source } from '../read/source.js';
import type { Node } from './automaton.js';
import { isBlankText } from './check-values.js';
import { Checker } from './checker.js';
import { missingElement, unexpectedElement } from './content-faults.js';
import type { Direction, Fault } from './direction.js';
import type { Frame } from './frame.js';
import type { Grammar } from './grammar.js';
import type { PlainElement } from './plain-element.js';
import type { AttributeRule, TypeRule } from './rules.js';

interface Place {
  readonly offset: number;
  readonly attribute: string | undefined;
}

export class ReadingChecker implements ReadChecker, Direction<Place> {
  private readonly checker: Checker;
  private readonly reader: XmlReader;
  private readonly hasFilter: boolean;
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
    this.hasFilter = source.options.filter !== undefined;
    this.checker = new Checker(this, isRecord);
  }

  get needsTokens(): boolean {
    return this.checker.frame?.needsTokens === true;
  }

  begin(root: ElementBinding): void {
    const { name, localName, namespace, offset } = this.reader;
    this.startTag(this.checker.openRoot(this.grammar.root(root), name, localName, namespace, offset));
  }

  next(maySkipSpace = false): Token {
    const { reader, checker } = this;
    if (this.waiting !== undefined) this.checkWaiting(undefined);
    const token = maySkipSpace && !this.needsTokens ? reader.nextTag() : reader.next();
    if (token === START) {
      const { name, localName, namespace, offset } = reader;
      this.startTag(checker.open(checker.step(localName, namespace), name, localName, namespace, offset));
    } else if (token === END) {
      this.close();
    } else {
      this.text(reader.text);
    }
    return token;
  }

  bind(content: Content): void {
    const frame = this.checker.frame!;
    const body = content.kind === 'path' ? content.body : layoutOf(content)?.body;
    frame.boundTransform = content.kind === 'value' ? content.transform : body?.text?.value.transform;
    frame.needsTokens = needsTokens(frame, body);
    this.checkWaiting(body);
  }

  readTree(offsets = new Map<XmlElement, number>()): XmlElement {
    const tree = readTree(this.reader, offsets);
    this.checkContent(tree, offsets);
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
    // A value can be wrong in an element that is misplaced too.
    const place = { offset, attribute };
    return reported.has(keyOf(place, true)) || (ErrorClass !== TransformError && reported.has(keyOf(place, false)));
  }

  noteTag({ tag }: ElementBinding): TagNote {
    const { localName, namespace, attributes } = this.reader;
    const isOwn = tag.localName === localName && (tag.namespace ?? namespace) === namespace;
    return {
      localName: isOwn ? tag.localName : copyString(localName),
      tag: isOwn ? tag : undefined,
      instanceAttributes: attributes.filter((attribute) => attribute.namespace === XSI).map(copyAttribute),
    };
  }

  open(known: KnownTag, offset: number, attributes: BoundAttributes | undefined): void {
    const { checker } = this;
    const { localName, tag } = known.checkerNote!;
    if (checker.frame === undefined) {
      const rule = this.grammar.root(known.element);
      return this.startKnown(checker.openRoot(rule, known.name, localName, known.namespace, offset), known, attributes);
    }
    const state = checker.step(localName, known.namespace, tag);
    const plain = this.asPlain(state, known);
    if (plain !== undefined && areLeftToBinder(plain.type, attributes)) {
      bindKnown(checker.openPlain(plain, known.name, known.scope, offset), known);
    } else {
      this.startKnown(this.openKnown(state, known, offset), known, attributes);
    }
  }

  leaf(known: KnownTag, text: string, offset: number): void {
    const { localName, tag } = known.checkerNote!;
    const state = this.checker.step(localName, known.namespace, tag);
    if (this.asPlain(state, known) !== undefined && !isBlankText(text)) return;
    this.startKnown(this.openKnown(state, known, offset), known, undefined);
    this.text(text);
    this.close();
  }

  text(text: string): void {
    this.checker.text(this.checker.frame!, text);
  }

  close(): void {
    const frame = this.checker.frame!;
    if (this.hasFilter) frame.text = this.expand(frame.text);
    this.checker.close(frame);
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
    const fault = unexpectedElement(parent, child);
    // The binder would find the element that was expected here missing at the parent's end.
    if (!parent.progress.isComplete()) this.silence(this.placeOf(parent), false);
    return fault;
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

  private asPlain(state: Node | undefined, { element, checkerNote }: KnownTag): PlainElement | undefined {
    if (this.hasFilter || checkerNote!.instanceAttributes.length > 0) return undefined;
    const plain = this.checker.asPlain(state, element.tag);
    return plain?.rule.binding === element ? plain : undefined;
  }

  private openKnown(state: Node | undefined, { name, namespace, checkerNote }: KnownTag, offset: number): Frame {
    return this.checker.open(state, name, checkerNote!.localName, namespace, offset);
  }

  private startKnown(frame: Frame, known: KnownTag, bound: BoundAttributes | undefined): void {
    const { checker } = this;
    const { instanceAttributes } = known.checkerNote!;
    checker.startAttributes(frame, known.scope, instanceAttributes);
    bindKnown(frame, known);
    for (let i = 0; i < instanceAttributes.length; i++) {
      const attribute = instanceAttributes[i];
      checker.attributes.check(frame, attribute.name, attribute, attribute.value);
    }
    for (let i = 0; bound !== undefined && i < bound.count; i++) {
      const { name, binding } = bound.attributes[i]!;
      checker.attributes.checkBound(frame, name, binding, this.expand(bound.texts[i]));
    }
    checker.attributes.end(frame);
  }

  /** `body` is what the binder reads the attributes into. */
  private checkWaiting(body: Body | undefined): void {
    const attributes = this.waiting ?? NO_ATTRIBUTES;
    this.waiting = undefined;
    this.checkAttributes(attributes, body);
  }

  private checkAttributes(attributes: readonly XmlAttribute[], body: Body | undefined): void {
    const { checker } = this;
    const frame = checker.frame!;
    for (const attribute of attributes) {
      const { name, localName, namespace } = attribute;
      const binding = body && findAttribute(body, localName, namespace);
      const text = this.expand(attribute.value);
      if (binding !== undefined) checker.attributes.checkBound(frame, name, binding, text);
      else checker.attributes.check(frame, name, attribute, text);
    }
    checker.attributes.end(frame);
  }

  /** A text with its `${name}` templates filled in. */
  private expand(text: string): string {
    return this.hasFilter ? this.source.prepareText!(text) : text;
  }

  /** Checks what the open element holds, which has been read whole, and closes it. */
  private checkContent({ children }: XmlElement, offsets: ReadonlyMap<XmlElement, number>): void {
    const { checker } = this;
    for (const child of checker.frame!.type.isSkipped ? [] : children) {
      if (typeof child === 'string') {
        this.text(child);
        continue;
      }
      const { name, localName, namespace, attributes, scopes } = child;
      const frame = checker.open(checker.step(localName, namespace), name, localName, namespace, offsets.get(child)!);
      checker.startAttributes(frame, scopes[0]!, attributes);
      this.checkAttributes(attributes, undefined);
      this.checkContent(child, offsets);
    }
    this.close();
  }
}

function bindKnown(frame: Frame, { text, layout }: KnownTag): void {
  frame.boundTransform = text?.transform;
  frame.needsTokens = needsTokens(frame, layout?.body);
}

/** For a plain element. The binder may take a blank attribute for an absent one, and has its own words for a missing one. */
function areLeftToBinder(
  { requiredAttributes, attributesByField }: TypeRule,
  bound: BoundAttributes | undefined,
): boolean {
  let missing = requiredAttributes.length;
  for (let i = 0; bound !== undefined && i < bound.count; i++) {
    if (isBlankText(bound.texts[i])) return false;
    if (attributesByField[bound.attributes[i]!.binding.field.index]!.required) missing--;
  }
  return missing === 0;
}

/** Whether it matters what text an element has that the binder, reading it into `body`, would keep or pass over. */
function needsTokens(frame: Frame, body: Body | undefined): boolean {
  const { type, rule } = frame;
  const hasFreeText = type.particle !== undefined && (type.mixed || body?.mixed === undefined);
  return !type.isSkipped && (!hasFreeText || frame.isNil || rule.constraint !== undefined);
}

function keyOf({ offset, attribute = '' }: Place, isOfValue: boolean): string {
  return `${offset} ${attribute} ${isOfValue}`;
}
