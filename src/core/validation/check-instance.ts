// What `xsi:type` and `xsi:nil` may say of an element. https://www.w3.org/TR/xmlschema-1/#cvc-elt
import { AttributeError, ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { copyString, isQualifiedName, localNameOf, prefixOf } from '../../stream/characters.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { describeNamespace } from '../read/hints.js';
import { SKIPPED } from './create-rules.js';
import { fail, type Direction } from './direction.js';
import type { Frame } from './frame.js';
import type { ElementRule, TypeRule } from './rules.js';

const BOOLEAN = /^[ \t\r\n]*(?:(true|1)|false|0)[ \t\r\n]*$/;

const MAX_RECENT_TYPES = 64;
const MAX_RECENT_LENGTH = 200;
const MAX_RECENT_DECLARATIONS = 32;
/** For each element, the names that its `xsi:type` has had, with the scope that each was last resolved in. */
const recentTypes = /* @__PURE__ */ new WeakMap<ElementRule, Map<string, { scope: NamespaceScope; type: TypeRule }>>();

export function applyType(direction: Direction, frame: Frame, { name, value }: XmlAttribute): void {
  const found = recallType(frame, value) ?? findNamedType(direction, frame, value.trim());
  frame.needsType = false;
  frame.type = typeof found === 'string' ? SKIPPED : found;
  if (typeof found === 'string') fail(direction, ElementError, `${name}=${show(value)} ${found}`, frame, name);
}

function recallType({ rule, scope }: Frame, typeName: string): TypeRule | undefined {
  const recent = recentTypes.get(rule)?.get(typeName);
  return recent?.scope === scope ? recent.type : undefined;
}

function rememberType({ rule, scope }: Frame, typeName: string, type: TypeRule): TypeRule {
  const recent = recentTypes.get(rule) ?? new Map();
  const isWorthKeeping =
    scope.length <= MAX_RECENT_DECLARATIONS && typeName.length <= MAX_RECENT_LENGTH && recent.size < MAX_RECENT_TYPES;
  if (isWorthKeeping) recentTypes.set(rule, recent.set(copyString(typeName), { scope, type }));
  return type;
}

/** Gives the type, or else what is wrong with the name. */
function findNamedType(direction: Direction, frame: Frame, typeName: string): TypeRule | string {
  const { rule, type: declared } = frame;
  const namespace = direction.scopeOf(frame).namespaceOf(prefixOf(typeName));
  if (namespace === undefined) return 'has a prefix that is not declared';
  const type = isQualifiedName(typeName) ? rule.findType({ namespace, localName: localNameOf(typeName) }) : undefined;
  if (type === undefined) return `names no type that ${direction.describe(frame)} can have`;

  const steps = rule.globals.derivationsBetween(type.reference, declared.reference);
  if (steps === undefined) return `is not derived from the type of ${direction.describe(frame)}`;
  const blocked = steps.find((step) => rule.block.includes(step) || declared.block.includes(step));
  return blocked
    ? `is derived by ${blocked}, which ${direction.describe(frame)} blocks`
    : rememberType(frame, typeName, type);
}

export function applyNil(direction: Direction, frame: Frame, { name, value }: XmlAttribute): void {
  const { rule } = frame;
  const match = BOOLEAN.exec(value);
  const isNil = match?.[1] !== undefined;
  frame.isNil = isNil && rule !== rule.globals.undeclared;
  if (match === null) {
    fail(direction, AttributeError, `${name}=${show(value)} is not true, false, 1 or 0`, frame, name);
  } else if (!rule.nillable || (isNil && rule.constraint?.isFixed)) {
    const problem = rule.nillable ? 'has a fixed value' : 'is not nillable';
    fail(
      direction,
      AttributeError,
      `${direction.describe(frame)} ${problem}, and so may not have ${name}`,
      frame,
      name,
    );
  }
}

/** For an element that is left with no declaration, or with an abstract one or an abstract type. */
export function refuseAbstract(direction: Direction, frame: Frame): void {
  const reason = describeAbstract(frame);
  frame.type = SKIPPED;
  fail(direction, ElementError, reason, frame);
}

function describeAbstract({ name, namespace, type, rule, needsType }: Frame): string {
  if (needsType)
    return `<${name}>, in ${describeNamespace(namespace)}, has no declaration, which a strict wildcard requires`;
  if (rule.isAbstract) return `<${name}> is abstract: expected a member of its substitution group`;
  return `<${name}> is of the abstract type ${type.displayName}: expected an xsi:type that names a subtype`;
}
