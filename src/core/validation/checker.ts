// Checks the nodes of a document as they go by, whether they are being read or written. For each element it is told, in
// this order: `open`, the `xsi` attributes, `startAttributes`, the others, `endAttributes`, its content, and `close`.
// https://www.w3.org/TR/xmlschema-1/#cvc-elt
import {
  AttributeError,
  ElementError,
  PersistenceError,
  reasonOf,
  TextError,
  TransformError,
  ValueRequiredError,
  type ErrorKind,
} from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank, isQualifiedName, localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI, type NamespaceScope } from '../../stream/namespaces.js';
import { XmlElement, type XmlAttribute } from '../../stream/tree/xml-element.js';
import { identifierKindOf, valueKeyOf } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import { transformErrorDetails } from '../binding/value-binding.js';
import { automatonOf } from './automaton.js';
import { describeNamespace, describeWildcard } from './content-faults.js';
import { createTypeRule } from './create-rules.js';
import { Frame, type Fault, type Reporter } from './frame.js';
import { Identifiers } from './identifiers.js';
import { Keys } from './keys.js';
import {
  allowsNamespace,
  type AttributeRule,
  type ElementRule,
  type Name,
  type Term,
  type TypeRule,
  type ValueConstraint,
  type ValueRule,
} from './rules.js';

/** The type of an element in which nothing is checked. */
const SKIPPED = /* @__PURE__ */ createTypeRule('', XmlElement, { isSkipped: true });

/** What differs between reading and writing. */
export interface Direction<Place> extends Reporter<Place> {
  /** Resolves the prefixes in a value of the element. */
  scopeOf(frame: Frame): ReadScope;
  /** Names an element, or one of its attributes, in an error. */
  describe(frame: Frame, attribute?: AttributeRule): string;
  unexpectedChild(parent: Frame, child: Frame): Fault;
  missingChild(frame: Frame): Fault;
}

export function isInstanceAttribute({ namespace, localName }: Name): boolean {
  return namespace === XSI && /^(type|nil|schemaLocation|noNamespaceSchemaLocation)$/.test(localName);
}

export class Checker<Place> {
  /** The innermost open element. */
  frame: Frame | undefined = undefined;
  private readonly frames: Frame[] = [];
  /** Each is made only once the document has something for it. */
  private keys: Keys<Place> | undefined = undefined;
  private identifiers: Identifiers<Place> | undefined = undefined;
  /** The attributes of the open tag so far that are among its type's `notableAttributes`. */
  private readonly notable: AttributeRule[] = [];
  private notableCount = 0;
  private hasWildId = false;

  /** The references of a stream's record may lead out of it, and so are not checked. */
  constructor(
    private readonly direction: Direction<Place>,
    private readonly isRecord: boolean,
  ) {}

  /** Starts a document. */
  openRoot(rule: ElementRule, name: string, localName: string, namespace: string, offset: number): Frame {
    this.frame = this.keys = this.identifiers = undefined;
    const frame = this.push(name, localName, namespace, offset);
    this.declare(frame, rule);
    if (namespace !== rule.namespace || (localName !== rule.localName && !this.isRecord)) {
      const expected = `<${rule.localName}> in ${describeNamespace(rule.namespace)}`;
      this.fail(ElementError, `Expected ${expected}, found <${name}> in ${describeNamespace(namespace)}`, frame);
      frame.type = SKIPPED;
    }
    return frame;
  }

  open(name: string, localName: string, namespace: string, offset: number): Frame {
    const parent = this.frame!;
    const frame = this.push(name, localName, namespace, offset);
    parent.hasChildren = true;
    const isInOrder = parent.type.particle !== undefined && !parent.isNil && !parent.hasFailed;
    const term = (isInOrder ? parent.progress.step(localName, namespace) : undefined) ?? this.recover(parent, frame);

    if (term?.kind === 'element') {
      this.declare(frame, term);
    } else if (term === undefined || term.process === 'skip') {
      frame.rule = parent.rule;
      frame.type = SKIPPED;
    } else {
      const global = term.globals.findElement(frame);
      this.declare(frame, global ?? term.globals.undeclared);
      frame.needsType = global === undefined && term.process === 'strict';
    }
    return frame;
  }

  /** `attributes` must include the `xsi` attributes of the tag, and may include its others. */
  startAttributes(frame: Frame, scope: NamespaceScope, attributes: readonly XmlAttribute[]): void {
    frame.scope = scope;
    for (let i = 0; i < attributes.length && !frame.type.isSkipped; i++) {
      const attribute = attributes[i];
      if (attribute.namespace !== XSI) continue;
      if (attribute.localName === 'type') this.applyType(frame, attribute);
      else if (attribute.localName === 'nil') this.applyNil(frame, attribute);
    }
    if (frame.needsType || frame.type.isAbstract || frame.rule.isAbstract) this.refuseAbstract(frame);

    const { type, rule } = frame;
    if (type.isSkipped) return;
    if (type.particle !== undefined) frame.progress.reset(automatonOf(type));
    this.notableCount = 0;
    this.hasWildId = false;
    if (rule.keys.length > 0) this.keys ??= new Keys(this.direction, this.frames);
    this.keys?.open(frame);
  }

  /** `bound` is the transform that the binder reads or writes the attribute with, if it does. */
  attribute(frame: Frame, name: string, expanded: Name, text: string, bound: Transform | undefined): void {
    const { type } = frame;
    if (type.isSkipped || (expanded.namespace === XSI && isInstanceAttribute(expanded))) return;
    const rule = findAttributeRule(type, expanded) ?? this.findWildAttribute(frame, name, expanded);
    if (rule === undefined) return;
    if (type.notableAttributes.length > 0 && isNotable(rule)) this.notable[this.notableCount++] = rule;

    const { value, constraint } = rule;
    const needsCheck = value.boundForm !== bound || isBlankText(text);
    if (needsCheck && !this.checkValue(value, text, frame, rule, name)) return;
    if (constraint?.isFixed) this.checkFixed(value, text, constraint, frame, rule, name);
    if (value.hasIdentifiers || this.keys?.wantsValues) this.noteValue(value, text, undefined, frame, rule, name);
  }

  endAttributes(frame: Frame): void {
    const { notableAttributes } = frame.type;
    if (this.notableCount >= notableAttributes.length && frame.type.anyAttribute === undefined) return;
    for (const rule of notableAttributes) {
      if (this.notableCount > 0 && this.notable.lastIndexOf(rule, this.notableCount - 1) >= 0) continue;
      const { required, constraint, value } = rule;
      if (required) this.refuseMissingAttribute(frame, rule);
      else this.noteValue(value, constraint!.text, constraint, frame, rule, undefined);
    }
  }

  text(frame: Frame, text: string): void {
    const { type } = frame;
    if (type.text !== undefined && !frame.isNil) {
      frame.text += text;
    } else if (type.mixed && !frame.isNil) {
      if (frame.rule.constraint?.isFixed) frame.text += text;
    } else if (!type.isSkipped && !frame.hasFailed && (isEmptyByRule(frame) ? text !== '' : !isBlank(text))) {
      const found = isBlank(text) ? 'white space' : `the text ${show(text.trim())}`;
      this.refuseContent(frame, frame, found, TextError);
    }
  }

  close(frame: Frame): void {
    const { type } = frame;
    if (!type.isSkipped) {
      if (frame.isNil || frame.hasFailed) this.offerOwnValue(frame);
      else if (type.text !== undefined) this.closeSimple(frame, type.text);
      else this.closeComplex(frame);
      this.keys?.close(frame);
    }
    this.frame = frame.depth > 0 ? this.frames[frame.depth - 1] : undefined;
    if (frame.depth === 0) this.closeDocument(frame);
  }

  private push(name: string, localName: string, namespace: string, offset: number): Frame {
    const depth = this.frame === undefined ? 0 : this.frame.depth + 1;
    if (depth === this.frames.length) this.frames.push(new Frame(depth));
    const frame = this.frames[depth];
    frame.name = name;
    frame.localName = localName;
    frame.namespace = namespace;
    frame.offset = offset;
    frame.needsType = frame.isNil = frame.hasChildren = frame.hasFailed = false;
    frame.text = '';
    frame.boundTransform = undefined;
    this.frame = frame;
    return frame;
  }

  private declare(frame: Frame, rule: ElementRule): void {
    frame.rule = rule;
    frame.type = rule.type();
  }

  /** Reports a child that may not come here, unless its parent has a fault already. Gives a term of its name. */
  private recover(parent: Frame, child: Frame): Term | undefined {
    const { type } = parent;
    if (type.isSkipped) return undefined;
    if (type.particle === undefined || parent.isNil) {
      this.refuseContent(parent, child, `<${child.name}>`, ElementError);
      return undefined;
    }
    const terms = automatonOf(type).statesFor(child.localName);
    const term = terms.find((state) => allowsNamespace(state.term as Term, child.namespace))?.term as Term | undefined;
    if (!parent.hasFailed || term === undefined) {
      this.direction.report(this.direction.unexpectedChild(parent, child), this.direction.placeOf(child));
    }
    // The order goes on after an element that the model does not have.
    parent.hasFailed ||= term !== undefined;
    return term;
  }

  /** `found` stands in `frame`, which may hold no such thing. */
  private refuseContent(frame: Frame, at: Frame, found: string, ErrorClass: ErrorKind): void {
    const { type, isNil } = frame;
    let rule = type.particle === undefined ? 'must be empty' : 'may hold only elements';
    if (isNil) rule = 'is nil, and so must be empty';
    else if (type.text !== undefined || type.mixed) rule = 'may hold only text';
    frame.hasFailed = true;
    this.fail(ErrorClass, `${this.direction.describe(frame)} ${rule}, but has ${found}`, at);
  }

  private applyType(frame: Frame, { name, value }: XmlAttribute): void {
    const { rule, type: declared } = frame;
    const typeName = value.trim();
    const prefix = prefixOf(typeName);
    const namespace = this.direction.scopeOf(frame).namespaceOf(prefix);
    const isResolved = namespace !== undefined && isQualifiedName(typeName);
    const type = isResolved ? rule.findType({ namespace, localName: localNameOf(typeName) }) : undefined;
    const steps = type && rule.globals.derivationsBetween(type.reference, declared.reference);
    const blocked = steps?.find((step) => rule.block.includes(step) || declared.block.includes(step));
    frame.needsType = false;
    frame.type = steps && !blocked ? type! : SKIPPED;
    if (!frame.type.isSkipped) return;

    const subject = this.direction.describe(frame);
    let problem = namespace === undefined ? 'has a prefix that is not declared' : 'names no type that is known here';
    if (type)
      problem = blocked
        ? `is derived by ${blocked}, which ${subject} blocks`
        : `is not derived from the type of ${subject}`;
    this.fail(ElementError, `${name}=${show(value)} ${problem}`, frame, name);
  }

  private applyNil(frame: Frame, { name, value }: XmlAttribute): void {
    const { rule } = frame;
    const [, word] = /^[ \t\r\n]*(true|false|1|0)[ \t\r\n]*$/.exec(value) ?? [];
    const isNil = word === 'true' || word === '1';
    frame.isNil = isNil && rule !== rule.globals.undeclared;
    if (word === undefined) {
      this.fail(AttributeError, `${name}=${show(value)} is not true, false, 1 or 0`, frame, name);
    } else if (!rule.nillable || (isNil && rule.constraint?.isFixed)) {
      const problem = rule.nillable ? 'has a fixed value' : 'is not nillable';
      this.fail(
        AttributeError,
        `${this.direction.describe(frame)} ${problem}, and so may not have ${name}`,
        frame,
        name,
      );
    }
  }

  private refuseAbstract(frame: Frame): void {
    const { name, namespace, type, rule } = frame;
    if (type.isSkipped) return;
    let reason = `<${name}> is of the abstract type ${type.displayName}: expected an xsi:type that names a subtype`;
    if (rule.isAbstract) reason = `<${name}> is abstract: expected a member of its substitution group`;
    if (frame.needsType)
      reason = `<${name}>, in ${describeNamespace(namespace)}, has no declaration, which a strict wildcard requires`;
    frame.type = SKIPPED;
    this.fail(ElementError, reason, frame);
  }

  /** https://www.w3.org/TR/xmlschema-1/#cvc-complex-type, clauses 3.2 and 5 */
  private findWildAttribute(frame: Frame, name: string, expanded: Name): AttributeRule | undefined {
    const { anyAttribute, attributes } = frame.type;
    const refuse = (problem: string): undefined => void this.fail(AttributeError, problem, frame, name);
    if (anyAttribute === undefined || !allowsNamespace(anyAttribute, expanded.namespace)) {
      const others = anyAttribute ? [describeWildcard(anyAttribute, 'attribute')] : [];
      const allowed = [...attributes.keys(), ...others].join(', ') || 'none';
      return refuse(`${this.direction.describe(frame)} may have no attribute ${name}: it may have ${allowed}`);
    }
    if (anyAttribute.process === 'skip') return undefined;

    const rule = anyAttribute.globals.findAttribute(expanded);
    if (rule === undefined && anyAttribute.process === 'strict') {
      return refuse(`The attribute ${name} has no declaration, which a strict wildcard requires`);
    }
    if (rule === undefined || !isId(rule)) return rule;
    const hasOtherId = this.hasWildId || [...attributes.values()].flat().some(isId);
    this.hasWildId = true;
    return hasOtherId ? refuse(`${name} is an ID, and ${this.direction.describe(frame)} may have only one`) : rule;
  }

  private refuseMissingAttribute(frame: Frame, { localName, binding }: AttributeRule): void {
    const holder = binding?.field.displayName ?? frame.type.displayName;
    this.fail(ValueRequiredError, `<${frame.name}> has no attribute ${localName}, which ${holder} requires`, frame);
  }

  private closeSimple(frame: Frame, value: ValueRule): void {
    const { constraint, emptyIsNull } = frame.rule;
    const given = frame.text === '' ? constraint : undefined;
    const text = given?.text ?? frame.text;
    if (text === '' && emptyIsNull) return;

    const needsCheck = value.boundForm !== frame.boundTransform || given !== undefined || isBlankText(text);
    const isValid = !needsCheck || this.checkValue(value, text, frame, undefined, undefined, given?.scope);
    if (isValid && constraint?.isFixed && !given) this.checkFixed(value, text, constraint, frame, undefined, undefined);
    if (value.hasIdentifiers || this.keys?.wantsValues) this.noteValue(value, text, given, frame, undefined, undefined);
  }

  private closeComplex(frame: Frame): void {
    const { type, rule, hasChildren, text } = frame;
    const isNull = rule.emptyIsNull && !hasChildren;
    if (type.particle !== undefined && !frame.progress.isComplete() && !isNull) {
      this.direction.report(this.direction.missingChild(frame), this.direction.placeOf(frame));
    }
    const { constraint } = rule;
    if (constraint?.isFixed && (hasChildren || (text !== '' && text !== constraint.text))) {
      const found = hasChildren ? 'elements' : show(text);
      this.fail(
        TextError,
        `${this.direction.describe(frame)} must hold ${show(constraint.text)}, but has ${found}`,
        frame,
      );
    }
    this.offerOwnValue(frame);
  }

  private closeDocument(root: Frame): void {
    if (!this.isRecord) this.identifiers?.checkReferences();
    const { unchecked } = root.rule.globals;
    if (unchecked.length === 0) return;
    const reason = `The document cannot be called valid, as this is not checked: ${unchecked.join('; ')}`;
    const hint = "To accept that, take it out of `unchecked` in the classes' @Schema.";
    this.direction.report({ ErrorClass: PersistenceError, reason, hint }, this.direction.placeOf(root));
  }

  /** Checks the text of an element, or of its attribute `rule`, which is written as `name`. */
  private checkValue(
    { transform, emptyText }: ValueRule,
    text: string,
    frame: Frame,
    rule: AttributeRule | undefined,
    name: string | undefined,
    scope = this.direction.scopeOf(frame),
  ): boolean {
    try {
      // A transform that takes no blank text is never shown any. An exact one says so only where blank text is valid.
      const isNoValue = !transform.acceptsEmpty && isBlank(text);
      if (!isNoValue && text !== emptyText) transform.read(text, scope);
      return true;
    } catch (cause) {
      const reason = `${this.direction.describe(frame, rule)} cannot take ${show(text)}: ${reasonOf(cause)}`;
      const fault = { ErrorClass: TransformError, reason, ...transformErrorDetails(cause) };
      this.direction.report(fault, this.direction.placeOf(frame, name));
      return false;
    }
  }

  private checkFixed(
    { transform }: ValueRule,
    text: string,
    fixed: ValueConstraint,
    frame: Frame,
    rule: AttributeRule | undefined,
    name: string | undefined,
  ): void {
    const { direction } = this;
    if (valueKeyOf(transform, text, direction.scopeOf(frame)) === valueKeyOf(transform, fixed.text, fixed.scope))
      return;
    const reason = `${direction.describe(frame, rule)} cannot take ${show(text)}: expected its fixed value ${show(fixed.text)}`;
    this.fail(TransformError, reason, frame, name);
  }

  /** Tells the IDs and the keys of a value, which is `given` by the schema if the document has none. */
  private noteValue(
    { transform, hasIdentifiers }: ValueRule,
    text: string,
    given: ValueConstraint | undefined,
    frame: Frame,
    rule: AttributeRule | undefined,
    name: string | undefined,
  ): void {
    if (!hasIdentifiers && !this.keys?.wantsValues) return;
    const scope = given?.scope ?? this.direction.scopeOf(frame);
    if (hasIdentifiers) (this.identifiers ??= new Identifiers(this.direction)).add(transform, text, scope, frame, name);
    if (this.keys?.wantsValues) this.keys.offer(frame, rule, { transform, text, scope });
  }

  /** For an element whose text is not checked as a value. */
  private offerOwnValue(frame: Frame): void {
    if (!this.keys?.wantsValues) return;
    const transform = frame.type.text?.transform;
    this.keys.offer(
      frame,
      undefined,
      transform && { transform, text: frame.text, scope: this.direction.scopeOf(frame) },
    );
  }

  private fail(ErrorClass: ErrorKind, reason: string, frame: Frame, attribute?: string): void {
    this.direction.report({ ErrorClass, reason }, this.direction.placeOf(frame, attribute));
  }
}

export function findAttributeRule({ attributes }: TypeRule, { namespace, localName }: Name): AttributeRule | undefined {
  const rules = attributes.get(localName);
  if (rules === undefined) return undefined;
  for (let i = 0; i < rules.length; i++) if (rules[i].namespace === namespace) return rules[i];
  return undefined;
}

/** Whether not even white space may stand in the element. */
export function isEmptyByRule({ type, isNil }: Frame): boolean {
  return isNil || (type.particle === undefined && type.text === undefined && !type.mixed);
}

function isNotable({ required, constraint }: AttributeRule): boolean {
  return required || constraint !== undefined;
}

function isId({ value }: AttributeRule): boolean {
  return identifierKindOf(value.transform) === 'id';
}

/** The binder may take blank text for no value, and not show it to the transform. */
function isBlankText(text: string): boolean {
  return !(text.charCodeAt(0) > 0x20) && isBlank(text);
}
