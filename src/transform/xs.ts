import { boolean, string, type BytesTransform } from './built-in.js';
import { base64, hex, isBytes, isHex, keepingSpelling } from './bytes.js';
import { calendarTest, type CalendarType } from './calendar.js';
import { BASE64_GUARDS, BIGINT_GUARDS } from './checkers/checker-of.js';
import { toTransform } from './checkers/checker.js';
import { IntegerChecker } from './checkers/integer-checker.js';
import { ListChecker } from './checkers/list-checker.js';
import { TextChecker } from './checkers/text-checker.js';
import { TransformChecker, type Guards } from './checkers/transform-checker.js';
import { isDecimal } from './decimal.js';
import { isDuration } from './duration.js';
import { isLanguage, isLocalName, isName, isNameToken } from './names.js';
import { bigint, readDouble, writeNumber } from './numbers.js';
import { isQName, qualifiedName, splitQName, type QName } from './qualified-name.js';
import { expected, type Transform } from './transform.js';
import { trim, type WhiteSpace } from './white-space.js';

export type { QName };

const HEX_GUARDS: Guards = { mayRead: (text) => isHex(trim(text)), mayWrite: isBytes };
const QNAME_GUARDS: Guards = { mayRead: (text) => splitQName(text) !== undefined, mayWrite: isQName };

function guarded<T>(transform: Transform<T>, guards: Guards): Transform<T> {
  return toTransform(new TransformChecker(transform, guards), transform.acceptsEmpty, transform.definition);
}

function anyText(builtIn: string, whiteSpace: WhiteSpace): Transform<string> {
  return toTransform<string>(new TextChecker(builtIn, whiteSpace), true, { builtIn });
}

function checkedText(builtIn: string, isValid: (text: string) => boolean): Transform<string> {
  return toTransform<string>(new TextChecker(builtIn, 'collapse', isValid), false, { builtIn });
}

function calendar(type: CalendarType): Transform<string> {
  return checkedText(type, calendarTest(type));
}

/** XML Schema gives these lists at least one item, so they do not accept empty text. */
function nameList(builtIn: string, isValid: (text: string) => boolean): Transform<string[]> {
  const list = new ListChecker(checkedText(builtIn, isValid), ' ');
  return toTransform(list, false, { builtIn }) as Transform<string[]>;
}

function double(builtIn: string): Transform<number> {
  return { read: readDouble, write: writeNumber, definition: { builtIn } };
}

function integer(builtIn: string, min: number, max: number): Transform<number> {
  return toTransform(new IntegerChecker(builtIn, min, max), undefined, { builtIn });
}

/** A bound is a `number` only where it is infinite. */
function bigInteger(builtIn: string, min: bigint | number, max: bigint | number): Transform<bigint> {
  const checkRange = (value: bigint): bigint => (value >= min && value <= max ? value : expected(`an xs:${builtIn}`));
  const transform: Transform<bigint> = {
    read: (text) => checkRange(bigint.read(text)),
    write: (value) => bigint.write(checkRange(value)),
    definition: { builtIn },
  };
  return guarded(transform, BIGINT_GUARDS);
}

function binary(transform: BytesTransform, unusual: RegExp, guards: Guards): BytesTransform {
  return guarded(keepingSpelling(transform, unusual), guards);
}

/**
 * The built-in types of XML Schema 1.0. Decimals, dates, times and durations are held as checked strings, so that no
 * digit or time zone changes. `long` and `unsignedLong` are `bigint`; the other integers are `number`, never rounded.
 */
export const xs = /* @__PURE__ */ (() =>
  Object.freeze({
    anySimpleType: anyText('anySimpleType', 'preserve'),
    string,
    normalizedString: anyText('normalizedString', 'replace'),
    token: anyText('token', 'collapse'),
    anyURI: anyText('anyURI', 'collapse'),
    language: checkedText('language', isLanguage),
    Name: checkedText('Name', isName),
    NCName: checkedText('NCName', isLocalName),
    ID: checkedText('ID', isLocalName),
    IDREF: checkedText('IDREF', isLocalName),
    IDREFS: nameList('IDREFS', isLocalName),
    ENTITY: checkedText('ENTITY', isLocalName),
    ENTITIES: nameList('ENTITIES', isLocalName),
    NMTOKEN: checkedText('NMTOKEN', isNameToken),
    NMTOKENS: nameList('NMTOKENS', isNameToken),
    QName: guarded(qualifiedName('QName'), QNAME_GUARDS),
    NOTATION: guarded(qualifiedName('NOTATION'), QNAME_GUARDS),
    boolean,
    base64Binary: binary(base64, /\s/, BASE64_GUARDS),
    hexBinary: binary(hex, /[\sa-f]/, HEX_GUARDS),
    float: double('float'),
    double: double('double'),
    decimal: checkedText('decimal', isDecimal),
    integer: integer('integer', -Infinity, Infinity),
    nonPositiveInteger: integer('nonPositiveInteger', -Infinity, 0),
    negativeInteger: integer('negativeInteger', -Infinity, -1),
    nonNegativeInteger: integer('nonNegativeInteger', 0, Infinity),
    positiveInteger: integer('positiveInteger', 1, Infinity),
    long: bigInteger('long', -(2n ** 63n), 2n ** 63n - 1n),
    int: integer('int', -(2 ** 31), 2 ** 31 - 1),
    short: integer('short', -32768, 32767),
    byte: integer('byte', -128, 127),
    unsignedLong: bigInteger('unsignedLong', 0n, 2n ** 64n - 1n),
    unsignedInt: integer('unsignedInt', 0, 2 ** 32 - 1),
    unsignedShort: integer('unsignedShort', 0, 65535),
    unsignedByte: integer('unsignedByte', 0, 255),
    duration: checkedText('duration', isDuration),
    dateTime: calendar('dateTime'),
    date: calendar('date'),
    time: calendar('time'),
    gYearMonth: calendar('gYearMonth'),
    gYear: calendar('gYear'),
    gMonthDay: calendar('gMonthDay'),
    gMonth: calendar('gMonth'),
    gDay: calendar('gDay'),
  }))();

/** The integer types that have no limit on one side, held as `bigint`. In {@link xs} they are `number`. */
export const xsBig = /* @__PURE__ */ (() =>
  Object.freeze({
    integer: bigint,
    nonPositiveInteger: bigInteger('nonPositiveInteger', -Infinity, 0n),
    negativeInteger: bigInteger('negativeInteger', -Infinity, -1n),
    nonNegativeInteger: bigInteger('nonNegativeInteger', 0n, Infinity),
    positiveInteger: bigInteger('positiveInteger', 1n, Infinity),
  }))();
