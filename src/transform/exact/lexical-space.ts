// Which texts each atomic built-in type has. https://www.w3.org/TR/xmlschema-2/#built-in-primitive-datatypes
import { parseBoolean } from '../built-in.js';
import { isHex } from '../bytes.js';
import { calendarTest, isCalendarType } from '../calendar.js';
import { MISS, type Checker, type Miss } from '../checkers/checker.js';
import { TextChecker } from '../checkers/text-checker.js';
import { isDecimal } from '../decimal.js';
import { whiteSpaceOf } from '../definition.js';
import { isDuration } from '../duration.js';
import { isLanguage, isLocalName, isName, isNameToken } from '../names.js';
import { splitQName } from '../qualified-name.js';
import { expected, type ReadScope } from '../transform.js';
import { normaliseSpace } from '../white-space.js';
import { integerTest, isIntegerType } from './integers.js';
import { isNameType } from './schema-type.js';
import { isCommonUri, isUri } from './uri.js';

type Test = (text: string) => boolean;

const FLOATING_POINT = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|-?INF|NaN)$/;

const NOT_BASE64 = /[^A-Za-z\d+/]/;
/** The digit before the padding must leave no bits over. */
export const PADDED_QUARTET = /^[A-Za-z\d+/](?:[AQgw]=|[A-Za-z\d+/][AEIMQUYcgkosw048])=$/;

/** A collapsed base64 text without its spaces. */
export function base64Digits(text: string): string {
  return text.replaceAll(' ', '');
}

function isBase64(text: string): boolean {
  const digits = base64Digits(text);
  if (digits.length % 4 !== 0) return false;
  if (!digits.endsWith('=')) return !NOT_BASE64.test(digits);
  return PADDED_QUARTET.test(digits.slice(-4)) && !NOT_BASE64.test(digits.slice(0, -4));
}

function gMonthTest(): Test {
  const test = calendarTest('gMonth');
  // Only the first edition of XML Schema had `--05--`.
  return (text) => test(text) && !text.startsWith('--', '--MM'.length);
}

/** The test of a type whose texts have no space inside, or `undefined` if it has every text. */
function testOf(builtIn: string): Test | undefined {
  switch (builtIn) {
    case 'language':
      return isLanguage;
    case 'Name':
      return isName;
    case 'NCName':
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return isLocalName;
    case 'NMTOKEN':
      return isNameToken;
    case 'boolean':
      return (text) => parseBoolean(text) !== undefined;
    case 'hexBinary':
      return isHex;
    case 'float':
    case 'double':
      return (text) => isDecimal(text) || FLOATING_POINT.test(text);
    case 'decimal':
      return isDecimal;
    case 'duration':
      return isDuration;
    case 'gMonth':
      return gMonthTest();
    default:
      if (isIntegerType(builtIn)) return integerTest(builtIn);
      return isCalendarType(builtIn) ? calendarTest(builtIn) : undefined;
  }
}

/** A type held as its collapsed text, which may have spaces inside or need a scope, as a `TextChecker`'s may not. */
class CollapsedChecker implements Checker<string> {
  readonly isLossless = true;

  constructor(
    /** Gives what was expected in place of a text that is not valid. */
    private readonly findFault: (text: string, scope: ReadScope | undefined) => string | undefined,
    /** A quicker test, which only texts that are collapsed and valid pass. */
    private readonly isCommon?: Test,
  ) {}

  read(raw: string, scope: ReadScope | undefined, isQuiet: boolean): string | Miss {
    if (this.isCommon?.(raw)) return raw;
    const text = normaliseSpace(raw, 'collapse');
    const fault = this.findFault(text, scope);
    if (fault === undefined) return text;
    return isQuiet ? MISS : expected(fault);
  }

  write(value: unknown, _scope: unknown, isQuiet: boolean): string | Miss {
    if (typeof value !== 'string') return isQuiet ? MISS : expected('a string');
    if (this.read(value, undefined, isQuiet) === value) return value;
    return isQuiet ? MISS : expected('a text with no extra space');
  }
}

function findFaultInName(builtIn: string, text: string, scope: ReadScope | undefined): string | undefined {
  const name = splitQName(text);
  if (name === undefined) return `an xs:${builtIn}`;
  return scope && scope.namespaceOf(name.prefix) === undefined ? 'a prefix that is declared' : undefined;
}

/** Reads just the valid texts of an atomic built-in type, each as itself with its white space normalised. */
export function lexicalCheckerOf(builtIn: string): Checker<string> {
  if (builtIn === 'anyURI')
    return new CollapsedChecker((text) => (isUri(text) ? undefined : 'an xs:anyURI'), isCommonUri);
  if (builtIn === 'base64Binary') return new CollapsedChecker((text) => (isBase64(text) ? undefined : 'base64'));
  if (isNameType(builtIn)) return new CollapsedChecker((text, scope) => findFaultInName(builtIn, text, scope));
  return new TextChecker(builtIn, whiteSpaceOf({ builtIn }), testOf(builtIn));
}
