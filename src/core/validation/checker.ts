// Checks the elements of a document as they go by, whether they are being read or written. For each it is told, in this
// order: `open`, `startAttributes`, each attribute and their end (through `attributes`), the content, and `close`.
// https://www.w3.org/TR/xmlschema-1/#cvc-elt
import { ElementError, PersistenceError, TextError, type ErrorKind } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank } from '../../stream/characters.js';
import { XSI, type NamespaceScope } from '../../stream/namespaces.js';
import { NO_ATTRIBUTES } from '../../stream/reader/xml-reader.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Tag } from '../../stream/writer/tag.js';
import { describeNamespace } from '../read/hints.js';
import { automatonOf, type Node } from './automaton.js';
import { AttributeChecker } from './check-attributes.js';
import { applyNil, applyType, refuseAbstract } from './check-instance.js';
import { ValueChecker } from './check-values.js';
import { SKIPPED } from './create-rules.js';
import { fail, type Direction } from './direction.js';
import { Frame } from './frame.js';
import { Keys } from './keys.js';
import { plainElementOf, type PlainElement } from './plain-element.js';
import { allowsNamespace, type ElementRule, type Term, type ValueRule } from './rules.js';

export class Checker {
  /** The innermost open element. */
  frame: Frame | undefined = undefined;
  readonly attributes: AttributeChecker;
  private readonly values: ValueChecker;
  private readonly frames: Frame[] = [];

  /** The references of a stream's record may lead out of it, and so are not checked. */
  constructor(
    private readonly direction: Direction,
    private readonly isRecord: boolean,
  ) {
    this.values = new ValueChecker(direction);
    this.attributes = new AttributeChecker(direction, this.values);
  }

  /** Starts a document. */
  openRoot(rule: ElementRule, name: string, localName: string, namespace: string, offset: number): Frame {
    this.frame = this.values.keys = this.values.identifiers = undefined;
    const frame = this.push(name, localName, namespace, offset);
    declare(frame, rule);
    if (namespace !== rule.namespace || (localName !== rule.localName && !this.isRecord)) {
      const expected = `<${rule.localName}> in ${describeNamespace(rule.namespace)}`;
      const reason = `Expected ${expected}, found <${name}> in ${describeNamespace(namespace)}`;
      fail(this.direction, ElementError, reason, frame);
      frame.type = SKIPPED;
    }
    return frame;
  }

  /**
   * Moves the open element's content on by one child, which must then be opened, unless it is plain and simple. Gives
   * `undefined` if the child may not come here. With a `tag` that stands for its name, the step is remembered.
   */
  step(localName: string, namespace: string, tag?: Tag): Node | undefined {
    const parent = this.frame!;
    parent.hasChildren = true;
    return parent.isInOrder ? parent.progress.step(localName, namespace, tag) : undefined;
  }

  /** The child that `step` has led to, if it is a plain element of this tag, and no key is concerned with it. */
  asPlain(state: Node | undefined, tag: Tag): PlainElement | undefined {
    const plain = state && plainElementOf(state);
    if (plain == null || plain.tag !== tag) return undefined;
    return this.values.keys?.mayConcern(tag.localName, this.frame!.depth + 1) ? undefined : plain;
  }

  /** Does for a plain element, whose attributes are left to the binder, what `open` and `startAttributes` do. */
  openPlain({ tag, rule, type }: PlainElement, name: string, scope: NamespaceScope, offset: number): Frame {
    const frame = this.push(name, tag.localName, rule.namespace, offset);
    frame.rule = rule;
    frame.type = type;
    frame.scope = scope;
    frame.isInOrder = type.particle !== undefined;
    if (frame.isInOrder) frame.progress.reset(automatonOf(type));
    return frame;
  }

  /** `state` is what `step` has given. */
  open(state: Node | undefined, name: string, localName: string, namespace: string, offset: number): Frame {
    const parent = this.frame!;
    const frame = this.push(name, localName, namespace, offset);
    const term = state === undefined ? this.recover(parent, frame) : (state.term as Term);
    if (term?.kind === 'element') {
      declare(frame, term);
    } else if (term === undefined || term.process === 'skip') {
      frame.rule = parent.rule.globals.undeclared;
      frame.type = SKIPPED;
    } else {
      const global = term.globals.findElement(frame);
      declare(frame, global ?? term.globals.undeclared);
      frame.needsType = global === undefined && term.process === 'strict';
    }
    return frame;
  }

  /** `attributes` must include the `xsi` attributes of the tag, and may include its others. */
  startAttributes(frame: Frame, scope: NamespaceScope, attributes: readonly XmlAttribute[] = NO_ATTRIBUTES): void {
    const { direction, values } = this;
    frame.scope = scope;
    for (let i = 0; i < attributes.length && !frame.type.isSkipped; i++) {
      const attribute = attributes[i];
      if (attribute.localName === 'type' && attribute.namespace === XSI) applyType(direction, frame, attribute);
      if (attribute.localName === 'nil' && attribute.namespace === XSI) applyNil(direction, frame, attribute);
    }
    const isAbstract = frame.needsType || frame.type.isAbstract || frame.rule.isAbstract;
    if (isAbstract && !frame.type.isSkipped) refuseAbstract(direction, frame);

    const { type, rule } = frame;
    this.attributes.start();
    if (type.isSkipped) return;
    frame.isInOrder = type.particle !== undefined && !frame.isNil;
    if (frame.isInOrder) frame.progress.reset(automatonOf(type));
    if (rule.keys.length > 0) values.keys ??= new Keys(direction, this.frames);
    values.keys?.open(frame);
  }

  text(frame: Frame, text: string): void {
    const { type } = frame;
    if (type.text !== undefined && !frame.isNil) {
      frame.text += text;
    } else if (type.mixed && !frame.isNil) {
      if (frame.rule.constraint?.isFixed) frame.text += text;
    } else if (!type.isSkipped && !frame.hasFailed && (frame.mustBeEmpty ? text !== '' : !isBlank(text))) {
      this.refuseContent(frame, frame, isBlank(text) ? 'white space' : `the text ${show(text.trim())}`, TextError);
    }
  }

  close(frame: Frame): void {
    const { type, depth } = frame;
    const { keys } = this.values;
    if (!type.isSkipped) {
      const isJudged = !frame.isNil && !frame.hasFailed;
      const isValue = isJudged && type.text !== undefined;
      if (isValue) this.closeSimple(frame, type.text!);
      else if (isJudged) this.closeComplex(frame);
      if (keys !== undefined) {
        if (!isValue && keys.wantsValuesAt(frame.depth))
          keys.offer(frame, undefined, type.text?.transform, frame.text, undefined);
        keys.close(frame);
      }
    }
    this.frame = depth > 0 ? this.frames[depth - 1] : undefined;
    if (depth === 0) this.closeDocument(frame);
  }

  private push(name: string, localName: string, namespace: string, offset: number): Frame {
    const depth = this.frame === undefined ? 0 : this.frame.depth + 1;
    if (depth === this.frames.length) this.frames.push(new Frame(depth));
    const frame = this.frames[depth];
    frame.name = name;
    frame.localName = localName;
    frame.namespace = namespace;
    frame.offset = offset;
    frame.needsType = frame.isNil = frame.hasChildren = frame.hasFailed = frame.isInOrder = false;
    frame.text = '';
    frame.boundTransform = undefined;
    this.frame = frame;
    return frame;
  }

  /** Reports a child that may not come here, unless an earlier fault explains that. Gives a term of its name. */
  private recover(parent: Frame, child: Frame): Term | undefined {
    const { direction } = this;
    const { type } = parent;
    if (type.isSkipped) return undefined;
    if (type.particle === undefined || parent.isNil) {
      this.refuseContent(parent, child, `<${child.name}>`, ElementError);
      return undefined;
    }
    const terms = automatonOf(type)
      .statesFor(child.localName)
      .map(({ term }) => term as Term);
    const term = terms.find((candidate) => allowsNamespace(candidate, child.namespace));
    if (parent.isInOrder || term === undefined) {
      direction.report(direction.unexpectedChild(parent, child), direction.placeOf(child));
    }
    // After an element of a name that the model does not have, the order of the others can still be followed.
    if (term !== undefined || terms[0]?.kind === 'element') {
      parent.hasFailed = true;
      parent.isInOrder = false;
    }
    return term;
  }

  /** `found` stands in `frame`, which may hold no such thing. */
  private refuseContent(frame: Frame, at: Frame, found: string, ErrorClass: ErrorKind): void {
    const reason = `${this.direction.describe(frame)} ${describeContent(frame)}, but has ${found}`;
    frame.hasFailed = true;
    fail(this.direction, ErrorClass, reason, at);
  }

  private closeSimple(frame: Frame, value: ValueRule): void {
    const { text, rule } = frame;
    if (text === '' && rule.constraint !== undefined) this.values.checkDefault(value, rule.constraint, frame);
    else if (text !== '' || !rule.emptyIsNull)
      this.values.check(value, rule.constraint, text, frame.boundTransform, frame);
  }

  private closeComplex(frame: Frame): void {
    const { direction } = this;
    const { rule, hasChildren, text } = frame;
    if (frame.isInOrder && !frame.progress.isComplete() && (hasChildren || !rule.emptyIsNull)) {
      direction.report(direction.missingChild(frame), direction.placeOf(frame));
    }
    const { constraint } = rule;
    if (constraint?.isFixed && (hasChildren || (text !== '' && text !== constraint.text))) {
      const found = hasChildren ? 'elements' : show(text);
      fail(
        direction,
        TextError,
        `${direction.describe(frame)} must hold ${show(constraint.text)}, but has ${found}`,
        frame,
      );
    }
  }

  private closeDocument(root: Frame): void {
    if (!this.isRecord) this.values.identifiers?.checkReferences();
    const { unchecked } = root.rule.globals;
    if (unchecked.length === 0) return;
    const reason = `The document cannot be called valid, as some of its schema is not checked. ${unchecked.join('. ')}`;
    const hint = 'To accept that, empty `unchecked` in what the @Schema of its classes gives.';
    this.direction.report({ ErrorClass: PersistenceError, reason, hint }, this.direction.placeOf(root));
  }
}

function declare(frame: Frame, rule: ElementRule): void {
  frame.rule = rule;
  frame.type = rule.type();
}

function describeContent({ type, isNil }: Frame): string {
  if (isNil) return 'is nil, and so must be empty';
  if (type.particle !== undefined) return 'may hold only elements';
  return type.text !== undefined || type.mixed ? 'may hold only text' : 'must be empty';
}
