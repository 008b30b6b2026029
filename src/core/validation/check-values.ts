// The texts of elements and attributes: their types and fixed values, and what the IDs and keys are told of them.
import { reasonOf, TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank, SPACE } from '../../stream/characters.js';
import { valueKeyOf } from '../../transform/exact/index.js';
import type { ReadScope, Transform } from '../../transform/transform.js';
import { transformErrorDetails } from '../binding/value-binding.js';
import { fail, type Direction } from './direction.js';
import type { Frame } from './frame.js';
import { Identifiers } from './identifiers.js';
import type { Keys } from './keys.js';
import type { AttributeRule, ValueConstraint, ValueRule } from './rules.js';

/** The binder may take blank text for no value, and not show it to the transform. */
export function isBlankText(text: string): boolean {
  return text === '' || (text.charCodeAt(0) <= SPACE && isBlank(text));
}

/** In each method, a text is that of the element, or of its attribute `rule`, which is written as `name`. */
export class ValueChecker {
  /** Each is made only once the document has something for it. */
  keys: Keys | undefined = undefined;
  identifiers: Identifiers | undefined = undefined;

  constructor(private readonly direction: Direction) {}

  /** `bound` is the transform that the binder reads or writes the text with, and which so need not be called again. */
  check(
    value: ValueRule,
    constraint: ValueConstraint | undefined,
    text: string,
    bound: Transform | undefined,
    frame: Frame,
    rule?: AttributeRule,
    name?: string,
  ): void {
    const isLeftToBinder = value.boundForm === bound && !isBlankText(text);
    const isValid = isLeftToBinder || this.checkType(value, text, undefined, frame, rule, name);
    if (isValid && constraint?.isFixed) this.checkFixed(value, text, constraint, frame, rule, name);
    if (this.isWanted(value, frame, rule)) this.note(value, text, undefined, frame, rule, name);
  }

  /** For an empty element or an absent attribute. An `xsi:type` may be too narrow for an element's default. */
  checkDefault(value: ValueRule, { text, scope }: ValueConstraint, frame: Frame, rule?: AttributeRule): void {
    if (rule === undefined) this.checkType(value, text, scope, frame, undefined, undefined);
    if (this.isWanted(value, frame, rule)) this.note(value, text, scope, frame, rule, undefined);
  }

  /** Whether the IDs or the keys may need to be told of a value. */
  isWanted({ hasIdentifiers }: ValueRule, { depth }: Frame, rule: AttributeRule | undefined): boolean {
    const { keys } = this;
    if (hasIdentifiers || keys === undefined) return hasIdentifiers;
    return rule === undefined ? keys.wantsValuesAt(depth) : keys.wantsAttribute(rule.localName, depth);
  }

  private checkType(
    { transform, emptyText }: ValueRule,
    text: string,
    scope: ReadScope | undefined,
    frame: Frame,
    rule: AttributeRule | undefined,
    name: string | undefined,
  ): boolean {
    const { direction } = this;
    try {
      // An exact transform takes no blank text only where that is valid and stands for no value, as for a `URL`.
      const isNoValue = text === emptyText || (!transform.acceptsEmpty && isBlank(text));
      if (!isNoValue) transform.read(text, scope ?? direction.scopeOf(frame));
      return true;
    } catch (cause) {
      const reason = `${direction.describe(frame, rule)} cannot take ${show(text)}: ${reasonOf(cause)}`;
      const fault = { ErrorClass: TransformError, reason, ...transformErrorDetails(cause) };
      direction.report(fault, direction.placeOf(frame, name));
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
    const key = valueKeyOf(transform, text, direction.scopeOf(frame));
    if (key === valueKeyOf(transform, fixed.text, fixed.scope)) return;
    const reason = `${direction.describe(frame, rule)} cannot take ${show(text)}: expected its fixed value ${show(fixed.text)}`;
    fail(direction, TransformError, reason, frame, name);
  }

  private note(
    { transform, hasIdentifiers }: ValueRule,
    text: string,
    givenScope: ReadScope | undefined,
    frame: Frame,
    rule: AttributeRule | undefined,
    name: string | undefined,
  ): void {
    const scope = givenScope ?? this.direction.scopeOf(frame);
    if (hasIdentifiers) (this.identifiers ??= new Identifiers(this.direction)).add(transform, text, scope, frame, name);
    if (this.keys?.wantsValuesAt(frame.depth)) this.keys.offer(frame, rule, transform, text, scope);
  }
}
