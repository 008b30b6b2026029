// Rebuilds a transform from exact parts, so that it has the same values and XML Schema's verdict.
import { string } from '../built-in.js';
import { checkerOf } from '../checkers/checker-of.js';
import { findChecker, toTransform, type Checker } from '../checkers/checker.js';
import { IntegerChecker } from '../checkers/integer-checker.js';
import { ListChecker } from '../checkers/list-checker.js';
import { TextChecker } from '../checkers/text-checker.js';
import { UnionChecker } from '../checkers/union-checker.js';
import { definitionOf } from '../definition.js';
import type { SimpleType, Transform } from '../transform.js';
import { datatypeOf, isValid, restrictExactly } from './datatype.js';
import { ExactEnumChecker } from './exact-enum-checker.js';
import { outermostTransform } from './outermost.js';
import { primitiveOf } from './schema-type.js';
import { withShortcut } from './shortcuts.js';
import { ValidatingChecker } from './validating-checker.js';

/** Without an exponent, a number needs more digits than this to pass the largest double. */
const MAX_DOUBLE_DIGITS = 308;

const exactForms = /* @__PURE__ */ new WeakMap<Transform, Transform>();
const exactParts = /* @__PURE__ */ new WeakMap<Transform, Transform>();

/** A transform with the same values as the given one, which reads and writes only what XML Schema finds valid. */
export function exactFormOf(transform: Transform): Transform {
  let exact = exactForms.get(transform);
  if (exact === undefined) {
    exact = needsNoChange(transform) ? transform : createExactForm(transform);
    exactForms.set(transform, exact).set(exact, exact);
  }
  return exact;
}

function createExactForm(transform: Transform): Transform {
  const definition = definitionOf(transform);
  // Valid blank text stays "no value" for a transform that has no value for it, such as that of `URL`.
  const acceptsEmpty = transform.acceptsEmpty === true || !isValid(datatypeOf(definition), '', undefined);
  return outermostTransform(checkerOf(exactPartOf(transform)), acceptsEmpty, definition);
}

/** The exact form of a base, an item or a member. */
function exactPartOf(transform: Transform): Transform {
  let part = exactParts.get(transform);
  if (part === undefined) {
    part = needsNoChange(transform) ? transform : toTransform(exactCheckerOf(transform), true, transform.definition);
    exactParts.set(transform, part);
  }
  return part;
}

function needsNoChange(transform: Transform): boolean {
  return transform === string || isOpaque(transform);
}

/** Whether XML Schema cannot describe the values, so that the transform's own verdict is the only one. */
function isOpaque(transform: Transform): boolean {
  const { definition } = transform;
  if (definition === undefined) return true;
  if (definition.validatedAs) return false;
  const checker = findChecker(transform);
  if (checker?.baseType) return isOpaque(checker.baseType);
  const isListWithDelimiter = checker?.itemType !== undefined && primitiveOf(definition) !== 'list';
  return isListWithDelimiter;
}

function exactCheckerOf(transform: Transform): Checker {
  const definition = definitionOf(transform);
  if (definition.validatedAs) {
    const held = exactPartOf({ ...transform, definition: { ...definition, validatedAs: undefined } });
    return new ValidatingChecker(datatypeOf(definition).checker, checkerOf(held));
  }

  const checker = checkerOf(transform);
  const { baseType, valuesByText, itemType, memberTypes } = checker;
  if ('base' in definition && baseType) return restrictExactly(definition, exactPartOf(baseType), baseType);
  if ('base' in definition && valuesByText) return new ExactEnumChecker(definition, valuesByText);
  if ('item' in definition && itemType) return new ListChecker(exactPartOf(itemType), checker.separator!);
  if ('members' in definition && memberTypes) return new UnionChecker(memberTypes.map(exactPartOf));
  return withShortcut(transform, exactLeafOf(checker, definition));
}

/** For a built-in type, or a user's transform that has a definition. */
function exactLeafOf(checker: Checker, definition: SimpleType): Checker {
  const verdict = datatypeOf(definition).checker;
  const builtIn = 'builtIn' in definition ? definition.builtIn : undefined;
  // These two need no second pass over the text: the verdict gives the same value, or the checker is exact as it is.
  if (checker instanceof TextChecker && checker.name === builtIn) return verdict;
  if (checker instanceof IntegerChecker && checker.name === builtIn) return checker;
  const isFloatingPoint = builtIn === 'float' || builtIn === 'double';
  return new ValidatingChecker(verdict, checker, isFloatingPoint ? spellOverflow : undefined);
}

/** A number past the largest double is valid, and is rounded to infinity. Binding alone refuses it. */
function spellOverflow(text: string): string {
  const mayOverflow = text.length > MAX_DOUBLE_DIGITS || text.includes('e') || text.includes('E');
  if (!mayOverflow || Math.abs(Number(text)) !== Infinity) return text;
  return Number(text) > 0 ? 'INF' : '-INF';
}
