// Rebuilds a transform from exact parts, so that it has the same values and XML Schema's verdict.
import { string } from '../built-in.js';
import { checkerOf } from '../checkers/checker-of.js';
import { findChecker, toTransform, type Checker } from '../checkers/checker.js';
import { IntegerChecker } from '../checkers/integer-checker.js';
import { ListChecker } from '../checkers/list-checker.js';
import { TextChecker } from '../checkers/text-checker.js';
import { UnionChecker } from '../checkers/union-checker.js';
import { MAX_EXACT_DIGITS } from '../numbers.js';
import type { ReadScope, SimpleType, Transform, WriteScope } from '../transform.js';
import { datatypeOf, isValid, restrictExactly } from './datatype.js';
import { ExactEnumChecker } from './exact-enum-checker.js';
import { isIntegerType } from './integers.js';
import { builtInsIn, holdsNames, primitiveOf } from './schema-type.js';
import { ValidatingChecker } from './validating-checker.js';

const exactForms = /* @__PURE__ */ new WeakMap<Transform, Transform>();

/** A transform with the same values as the given one, which reads and writes only what XML Schema finds valid. */
export function exactFormOf(transform: Transform): Transform {
  let exact = exactForms.get(transform);
  if (exact === undefined) {
    exact = transform === string || isOpaque(transform) ? transform : createExactForm(transform, transform.definition!);
    exactForms.set(transform, exact).set(exact, exact);
  }
  return exact;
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

function createExactForm(transform: Transform, definition: SimpleType): Transform {
  // Valid blank text stays "no value" for a transform that has no value for it, such as that of `URL`.
  const acceptsEmpty = transform.acceptsEmpty === true || !isValid(datatypeOf(definition), '', undefined);
  let checker = exactCheckerOf(transform, definition);
  if (holdsNames(definition)) checker = recordingPrefixes(checker);
  if (builtInsIn(definition).some(isIntegerType)) checker = judgingLongTextsFirst(checker, definition);
  return toTransform(checker, acceptsEmpty, definition);
}

function exactCheckerOf(transform: Transform, definition: SimpleType): Checker {
  const checker = checkerOf(transform);
  if (definition.validatedAs) {
    const held = exactFormOf({ ...transform, definition: { ...definition, validatedAs: undefined } });
    return new ValidatingChecker(datatypeOf(definition).checker, checkerOf(held));
  }
  const { baseType, itemType, memberTypes } = checker;
  if ('base' in definition && baseType) return restrictExactly(definition, exactFormOf(baseType), baseType);
  if ('item' in definition && itemType) return new ListChecker(exactFormOf(itemType), checker.separator!);
  if ('members' in definition && memberTypes) return new UnionChecker(memberTypes.map(exactFormOf));

  const verdict = datatypeOf(definition).checker;
  if (isMadeFor(checker, definition)) return checker instanceof TextChecker ? verdict : checker;
  if ('base' in definition && checker.valuesByText) return new ExactEnumChecker(definition, checker.valuesByText);
  const isFloatingPoint = /^(?:float|double)$/.test(primitiveOf(definition));
  return new ValidatingChecker(verdict, checker, isFloatingPoint ? spellOverflow : undefined);
}

/** Whether the checker is the package's own for a built-in type, and holds it as text or as an integer. */
function isMadeFor(checker: Checker, definition: SimpleType): boolean {
  const isOwn = checker instanceof TextChecker || checker instanceof IntegerChecker;
  return isOwn && 'builtIn' in definition && checker.name === definition.builtIn;
}

/** A number past the largest double is valid, and is rounded to infinity. Binding alone refuses it. */
function spellOverflow(raw: string): string {
  const mayOverflow = raw.length > 300 || raw.includes('e') || raw.includes('E');
  if (!mayOverflow || Math.abs(Number(raw)) !== Infinity) return raw;
  return Number(raw) > 0 ? 'INF' : '-INF';
}

function wrap(checker: Checker, { read, write }: Partial<Checker>): Checker {
  return {
    isLossless: checker.isLossless,
    separator: checker.separator,
    memberTypes: checker.memberTypes,
    read: read ?? checker.read.bind(checker),
    write: write ?? checker.write.bind(checker),
  };
}

/** An integer that is not valid is refused for that, and not for being too large for a `number`. */
function judgingLongTextsFirst(checker: Checker, definition: SimpleType): Checker {
  const verdict = datatypeOf(definition).checker;
  return wrap(checker, {
    read(text, scope, isQuiet) {
      if (!isQuiet && text.length > MAX_EXACT_DIGITS) verdict.read(text, scope, false);
      return checker.read(text, scope, isQuiet);
    },
  });
}

/** Gives what is written a scope that can also resolve the prefixes that it has supplied, which the facets need. */
function recordingPrefixes(checker: Checker): Checker {
  return wrap(checker, {
    write: (value, scope, isQuiet) => checker.write(value, scope && recordingScope(scope), isQuiet),
  });
}

function recordingScope(scope: WriteScope): ReadScope & WriteScope {
  const namespaces = new Map<string, string>();
  return {
    prefixFor(namespace, preferred) {
      const prefix = scope.prefixFor(namespace, preferred);
      namespaces.set(prefix, namespace);
      return prefix;
    },
    namespaceOf: (prefix) => namespaces.get(prefix) ?? '',
  };
}
