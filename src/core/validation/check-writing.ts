// Shows the checker what the writer writes.
import { XSI } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { NamespaceDeclaration, Tag } from '../../stream/writer/tag.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import type { Place, Target } from '../write/target.js';
import type { Node } from './automaton.js';
import { Checker } from './checker.js';
import { missingMember, neededFieldOf, unexpectedMember } from './content-faults.js';
import type { Direction, Fault } from './direction.js';
import type { Frame } from './frame.js';
import type { AttributeRule, ElementRule, Term } from './rules.js';

interface WaitingAttribute {
  readonly tag: Tag;
  readonly text: string;
  readonly place: Place;
  next: WaitingAttribute | undefined;
}

/** A writer that refuses the node that makes the document invalid. */
export class CheckingWriter extends XmlWriter implements Direction<Place> {
  target!: Target;
  root!: ElementRule;
  private readonly checker: Checker = new Checker(this, false);
  private readonly scope: ReadScope = { namespaceOf: (prefix) => this.namespaces.get(prefix) };
  /** Whether the checker has yet to be told of the open tag's attributes. An `xsi:type` among them decides the others. */
  private isTagOpen = false;
  private firstWaiting: WaitingAttribute | undefined = undefined;
  private lastWaiting: WaitingAttribute | undefined = undefined;
  private instanceAttributes: XmlAttribute[] | undefined = undefined;
  /** The one of them that is being checked. */
  private checking: WaitingAttribute | undefined = undefined;
  /** A simple element that is checked in one piece, until its end. */
  private leaf: Tag | undefined = undefined;

  override open(tag: Tag, declarations?: readonly NamespaceDeclaration[]): void {
    if (this.leaf !== undefined) return super.open(tag, declarations);
    if (this.isTagOpen) this.endStartTag();
    super.open(tag, declarations);
    const { checker, namespace } = this;
    const { localName } = tag;
    if (checker.frame === undefined) checker.openRoot(this.root, localName, localName, namespace, 0);
    else this.openFrame(this.step(tag, namespace), tag, namespace);
    this.isTagOpen = true;
  }

  override openDeclared(tag: Tag): void {
    const { checker } = this;
    if (checker.frame === undefined) return this.open(tag);
    if (this.isTagOpen) this.endStartTag();
    super.open(tag);
    const state = this.step(tag, this.namespace);
    const plain = checker.asPlain(state, tag);
    if (plain === undefined) {
      this.openFrame(state, tag, this.namespace);
      this.isTagOpen = true;
    } else if (plain.isSimple) {
      this.leaf = tag;
    } else {
      checker.openPlain(plain, tag.localName, this.namespaces.scope, 0);
    }
  }

  override beginLeaf(tag: Tag): void {
    if (this.isTagOpen) this.endStartTag();
    this.leaf = tag;
    super.beginLeaf(tag);
  }

  override endLeaf(value: PlainValue): void {
    const tag = this.leaf!;
    const namespace = tag.namespace ?? this.namespaceOf(tag);
    const state = this.step(tag, namespace);
    if (this.checker.asPlain(state, tag) === undefined) this.checkLeaf(this.openFrame(state, tag, namespace), value);
    super.endLeaf(value);
    this.leaf = undefined;
  }

  override attribute(tag: Tag, value: PlainValue): void {
    super.attribute(tag, value);
    if (this.isTagOpen) this.queueAttribute(tag, value);
  }

  override text(value: PlainValue, asCdata?: boolean): void {
    if (this.leaf === undefined) {
      if (this.isTagOpen) this.endStartTag();
      const frame = this.checker.frame!;
      const binding = frame.type.body?.text;
      if (binding !== undefined && binding.field === this.target.field) frame.boundTransform = binding.value.transform;
      this.checker.text(frame, String(value));
    }
    super.text(value, asCdata);
  }

  override close(): void {
    if (this.leaf === undefined) {
      if (this.isTagOpen) this.endStartTag();
      this.checker.close(this.checker.frame!);
    }
    this.leaf = undefined;
    super.close();
  }

  scopeOf(): ReadScope {
    return this.scope;
  }

  describe({ name, type, rule }: Frame, attribute?: AttributeRule): string {
    if (attribute) return attribute.binding?.field.displayName ?? `The attribute ${attribute.localName}`;
    return type.body ? type.displayName : (rule.binding?.field.displayName ?? `<${name}>`);
  }

  unexpectedChild(parent: Frame, child: Frame): Fault {
    return unexpectedMember(parent, child);
  }

  missingChild(frame: Frame): Fault {
    // A path's element ends inside its object, where the target is at whichever field it came to last.
    if (frame.rule.binding?.content.kind === 'path') this.target.field = neededFieldOf(frame);
    return missingMember(frame);
  }

  /** By the time that attributes are checked, the target has moved on from them. */
  placeOf(): Place {
    return this.checking?.place ?? this.target.place();
  }

  report({ ErrorClass, reason, ...details }: Fault, place: Place): never {
    this.target.failedAt = place;
    throw new ErrorClass(reason, details);
  }

  private step(tag: Tag, namespace: string): Node | undefined {
    return this.checker.step(tag.localName, namespace, tag.isReused ? tag : undefined);
  }

  private checkLeaf(frame: Frame, value: PlainValue): void {
    const { checker } = this;
    checker.startAttributes(frame, this.namespaces.scope);
    checker.attributes.end(frame);
    checker.text(frame, String(value));
    checker.close(frame);
  }

  private queueAttribute(tag: Tag, value: PlainValue): void {
    const waiting = { tag, text: String(value), place: this.target.place(), next: undefined };
    if (this.lastWaiting === undefined) this.firstWaiting = waiting;
    else this.lastWaiting.next = waiting;
    this.lastWaiting = waiting;
    if (tag.namespace !== XSI) return;
    const { localName } = tag;
    (this.instanceAttributes ??= []).push({ name: `xsi:${localName}`, localName, namespace: XSI, value: waiting.text });
  }

  private openFrame(state: Node | undefined, tag: Tag, namespace: string): Frame {
    const frame = this.checker.open(state, tag.localName, tag.localName, namespace, 0);
    frame.boundTransform = boundTransformOf(state, tag);
    return frame;
  }

  private endStartTag(): void {
    const { checker, firstWaiting } = this;
    const frame = checker.frame!;
    this.checking = firstWaiting;
    checker.startAttributes(frame, this.namespaces.scope, this.instanceAttributes);
    for (let waiting = firstWaiting; waiting !== undefined; waiting = waiting.next) {
      this.checking = waiting;
      this.checkAttribute(frame, waiting);
    }
    checker.attributes.end(frame);
    this.isTagOpen = false;
    this.checking = this.firstWaiting = this.lastWaiting = this.instanceAttributes = undefined;
  }

  private checkAttribute(frame: Frame, { tag, text, place }: WaitingAttribute): void {
    const { attributes } = this.checker;
    const { name } = tag.attributeName!;
    const rule = place.field && frame.type.attributesByField[place.field.index];
    if (rule?.binding?.tag === tag) attributes.checkDeclared(frame, name, rule, text, rule.binding.value.transform);
    else attributes.check(frame, name, { localName: tag.localName, namespace: tag.namespace ?? '' }, text);
  }
}

/** The transform that has made the text of an element, if it is a simple one that is written from its own field. */
function boundTransformOf(state: Node | undefined, tag: Tag): Transform | undefined {
  const term = state?.term as Term | undefined;
  const binding = term?.kind === 'element' ? term.binding : undefined;
  return binding?.tag === tag ? binding.value?.transform : undefined;
}
