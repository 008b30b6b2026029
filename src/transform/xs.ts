import { base64, boolean, hex, string, type BytesTransform } from './built-in.js';
import { isCalendarValue, isDuration, type CalendarType } from './calendar.js';
import { listOf } from './combinators.js';
import { bigint, bigInteger, integer, readDouble, writeNumber } from './numbers.js';
import { NAME_REST, NAME_START } from './pattern.js';
import { expected, normaliseSpace, trim, type Facets, type Transform } from './transform.js';

/** A qualified name that stands in text or in an attribute value, such as `soap:Server`. */
export interface QName {
  /** `''` for none. */
  readonly namespace: string;
  readonly localName: string;
  /** Preferred on writing. Reading sets it, but not enumerably, so that names compare equal whatever their prefix. */
  readonly prefix?: string;
}

/** A type whose value is its checked text. */
function lexical(
  builtIn: string,
  isValid?: (text: string) => boolean,
  whiteSpace: Facets['whiteSpace'] = 'collapse',
): Transform<string> {
  const read = (raw: string): string => {
    const text = normaliseSpace(raw, whiteSpace);
    return !isValid || isValid(text) ? text : expected(`an xs:${builtIn}`);
  };
  return {
    read,
    write: (value) => (read(string.write(value)) === value ? value : expected(`an xs:${builtIn}, with no extra space`)),
    acceptsEmpty: !isValid,
    definition: { builtIn },
  };
}

const STARTS_NAME = /* @__PURE__ */ new RegExp(`^[${NAME_START}]`, 'u');
const NOT_IN_NAME = /* @__PURE__ */ new RegExp(`[^${NAME_REST}]`, 'u');
const isToken = (text: string): boolean => text !== '' && !NOT_IN_NAME.test(text);
const isName = (text: string): boolean => STARTS_NAME.test(text) && isToken(text);
const isLocalName = (text: string): boolean => isName(text) && !text.includes(':');
const isLanguage = (text: string): boolean => /^[a-z]+(-|$)/i.test(text) && !/[^-a-z\d]|[^-]{9}|-(-|$)/i.test(text);

const calendar = (type: CalendarType): Transform<string> => lexical(type, (text) => isCalendarValue(type, text));
const double = (builtIn: string): Transform<number> => ({
  read: readDouble,
  write: writeNumber,
  definition: { builtIn },
});

/** XML Schema gives these lists at least one item. */
function names(builtIn: string, isValid: (text: string) => boolean): Transform<string[]> {
  return { ...listOf(lexical(builtIn, isValid)), acceptsEmpty: false, definition: { builtIn } };
}

/** Writes bytes that are still as they were read in the text that they came from, with its line breaks or its case. */
function keepingSpelling(binary: BytesTransform): BytesTransform {
  const spellings = new WeakMap<object, string>();
  return {
    ...binary,
    read(text) {
      const bytes = binary.read(text);
      if (/\s/.test(text) || (binary === hex && /[a-f]/.test(text))) spellings.set(bytes, text);
      return bytes;
    },
    write(bytes) {
      const text = binary.write(bytes);
      const spelling = spellings.get(bytes);
      return spelling !== undefined && binary.write(binary.read(spelling)) === text ? spelling : text;
    },
  };
}

function qualifiedName(builtIn: string): Transform<QName> {
  return {
    read(text, scope) {
      const parts = trim(text).split(':', 3);
      if (parts.length > 2 || !parts.every(isLocalName)) expected(`an xs:${builtIn}`);
      const [localName, prefix = ''] = parts.reverse();
      const namespace = scope ? (scope.namespaceOf(prefix) ?? expected('a prefix that is declared')) : '';
      return Object.defineProperty({ namespace, localName }, 'prefix', { value: prefix, writable: true });
    },
    write(value, scope) {
      const { namespace, localName, prefix: preferred = '' } = Object(value) as QName;
      if (typeof namespace !== 'string' || !isLocalName(localName)) expected('{ namespace, localName }');
      const prefix = scope ? scope.prefixFor(namespace, preferred) : preferred;
      return prefix ? `${prefix}:${localName}` : localName;
    },
    definition: { builtIn },
  };
}

/**
 * The built-in types of XML Schema 1.0. Decimals, dates, times and durations are held as checked strings, so that no
 * digit or time zone changes. `long` and `unsignedLong` are `bigint`; the other integers are `number`, never rounded.
 */
export const xs = /* @__PURE__ */ (() =>
  Object.freeze({
    anySimpleType: lexical('anySimpleType', undefined, 'preserve'),
    string,
    normalizedString: lexical('normalizedString', undefined, 'replace'),
    token: lexical('token'),
    anyURI: lexical('anyURI'),
    language: lexical('language', isLanguage),
    Name: lexical('Name', isName),
    NCName: lexical('NCName', isLocalName),
    ID: lexical('ID', isLocalName),
    IDREF: lexical('IDREF', isLocalName),
    IDREFS: names('IDREFS', isLocalName),
    ENTITY: lexical('ENTITY', isLocalName),
    ENTITIES: names('ENTITIES', isLocalName),
    NMTOKEN: lexical('NMTOKEN', isToken),
    NMTOKENS: names('NMTOKENS', isToken),
    QName: qualifiedName('QName'),
    NOTATION: qualifiedName('NOTATION'),
    boolean,
    base64Binary: keepingSpelling(base64),
    hexBinary: keepingSpelling(hex),
    float: double('float'),
    double: double('double'),
    decimal: lexical('decimal', (text) => /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text)),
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
    duration: lexical('duration', isDuration),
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
