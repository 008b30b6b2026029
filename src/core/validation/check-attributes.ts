// The attributes of a start tag. https://www.w3.org/TR/xmlschema-1/#cvc-complex-type
import { AttributeError, ValueRequiredError } from '../../errors/errors.js';
import { XSI } from '../../stream/namespaces.js';
import { string } from '../../transform/built-in.js';
import { identifierKindOf } from '../../transform/exact/index.js';
import type { Transform } from '../../transform/transform.js';
import type { AttributeBinding } from '../binding/model.js';
import type { ValueChecker } from './check-values.js';
import { describeWildcard } from './content-faults.js';
import { fail, type Direction } from './direction.js';
import type { Frame } from './frame.js';
import { allowsNamespace, type AttributeRule, type Name, type TypeRule } from './rules.js';

const INSTANCE_ATTRIBUTES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

function findAttributeRule({ attributes }: TypeRule, { localName, namespace }: Name): AttributeRule | undefined {
  const rules = attributes.get(localName);
  if (rules === undefined) return undefined;
  for (let i = 0; i < rules.length; i++) if (rules[i].namespace === namespace) return rules[i];
  return undefined;
}

export class AttributeChecker {
  /** The first `count` are those of the open tag so far that are required or have a default. */
  private readonly present: AttributeRule[] = [];
  private count = 0;
  private requiredCount = 0;
  private hasWildId = false;

  constructor(
    private readonly direction: Direction,
    private readonly values: ValueChecker,
  ) {}

  start(): void {
    this.count = this.requiredCount = 0;
    this.hasWildId = false;
  }

  /** For an attribute that the binder reads or writes through `binding`. */
  checkBound(frame: Frame, name: string, binding: AttributeBinding, text: string): void {
    const { field, tag, value } = binding;
    const rule = frame.type.attributesByField[field.index];
    if (rule?.binding === binding) this.checkDeclared(frame, name, rule, text, value.transform);
    else this.check(frame, name, { localName: tag.localName, namespace: tag.namespace ?? '' }, text);
  }

  check(frame: Frame, name: string, expanded: Name, text: string): void {
    if (frame.type.isSkipped) return;
    const isInstanceAttribute = expanded.namespace === XSI && INSTANCE_ATTRIBUTES.includes(expanded.localName);
    const rule = isInstanceAttribute
      ? undefined
      : (findAttributeRule(frame.type, expanded) ?? this.findWild(frame, name, expanded));
    const { keys } = this.values;
    if (rule !== undefined) return this.checkDeclared(frame, name, rule, text, undefined);
    // An attribute with no declaration has no type, and so is no field that a key could use.
    if (keys?.wantsValuesAt(frame.depth))
      keys.offer(frame, expanded, isInstanceAttribute ? string : undefined, text, undefined);
  }

  checkDeclared(frame: Frame, name: string, rule: AttributeRule, text: string, bound: Transform | undefined): void {
    const { value, constraint, required } = rule;
    if (required || constraint !== undefined) this.present[this.count++] = rule;
    if (required) this.requiredCount++;
    this.values.check(value, constraint, text, bound, frame, rule, name);
  }

  end(frame: Frame): void {
    const { requiredAttributes, defaultedAttributes, hasDefaultReferences } = frame.type;
    if (this.requiredCount < requiredAttributes.length) this.refuseMissing(frame);
    if (defaultedAttributes.length === 0) return;
    if (hasDefaultReferences || this.values.keys?.wantsValuesAt(frame.depth)) this.supplyDefaults(frame);
  }

  private isPresent(rule: AttributeRule): boolean {
    return this.count > 0 && this.present.lastIndexOf(rule, this.count - 1) >= 0;
  }

  private refuseMissing(frame: Frame): void {
    for (const rule of frame.type.requiredAttributes) {
      if (this.isPresent(rule)) continue;
      const holder = rule.binding?.field.displayName ?? frame.type.displayName;
      fail(
        this.direction,
        ValueRequiredError,
        `<${frame.name}> has no attribute ${rule.localName}, which ${holder} requires`,
        frame,
      );
    }
  }

  private supplyDefaults(frame: Frame): void {
    const { values } = this;
    for (const rule of frame.type.defaultedAttributes) {
      const { value, constraint } = rule;
      if (values.isWanted(value, frame, rule) && !this.isPresent(rule))
        values.checkDefault(value, constraint!, frame, rule);
    }
  }

  /** The global declaration of an attribute that the type does not declare, if it is to be checked. */
  private findWild(frame: Frame, name: string, expanded: Name): AttributeRule | undefined {
    const { direction } = this;
    const { anyAttribute, attributes } = frame.type;
    const refuse = (reason: string): undefined => void fail(direction, AttributeError, reason, frame, name);
    if (anyAttribute === undefined || !allowsNamespace(anyAttribute, expanded.namespace)) {
      const others = anyAttribute ? [describeWildcard(anyAttribute, 'attribute')] : [];
      const allowed = [...attributes.keys(), ...others].join(', ') || 'none';
      return refuse(`${direction.describe(frame)} may have no attribute ${name}: it may have ${allowed}`);
    }
    if (anyAttribute.process === 'skip') return undefined;

    const rule = anyAttribute.globals.findAttribute(expanded);
    if (rule === undefined && anyAttribute.process === 'strict') {
      return refuse(`The attribute ${name} has no declaration, which a strict wildcard requires`);
    }
    if (rule === undefined || !isId(rule)) return rule;
    const hasOtherId = this.hasWildId || [...attributes.values()].flat().some(isId);
    this.hasWildId = true;
    return hasOtherId ? refuse(`${name} is an ID, and ${direction.describe(frame)} may have only one`) : rule;
  }
}

function isId({ value }: AttributeRule): boolean {
  return value.hasIdentifiers && identifierKindOf(value.transform) === 'id';
}
