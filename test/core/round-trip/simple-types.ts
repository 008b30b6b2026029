import fc from 'fast-check';
import { enumOf, listOf, restrict, unionOf, xs, xsBig, type ScalarType, type Transform } from 'xml-persister';

const PIECES = [...'a7 \t\n\r<>&"\'é\u00a0\u2028😀', ']]>', '&amp;', '${x}', '<!--', '__proto__'];

export const text = () => fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });

export interface SimpleType {
  readonly type: ScalarType;
  readonly values: () => fc.Arbitrary<unknown>;
  /** Whether empty text is one of its values. */
  readonly mayBeEmpty?: boolean;
}

export const STRING: SimpleType = { type: String, values: text, mayBeEmpty: true };
export const INTEGER: SimpleType = { type: xs.int, values: () => fc.integer() };

/** No value belongs to two of these, so a union that is not tagged can tell them apart. */
export const DISTINCT_TYPES: readonly SimpleType[] = [
  STRING,
  { type: Number, values: () => fc.double() },
  { type: Boolean, values: () => fc.boolean() },
  { type: BigInt, values: () => fc.bigInt() },
  { type: Date, values: () => fc.date({ noInvalidDate: true }) },
  { type: Uint8Array, values: () => fc.uint8Array({ maxLength: 5 }), mayBeEmpty: true },
];

/** The values that a type reads from these texts. Whatever it has read, it must be able to write. */
function readFrom(type: Transform, ...texts: string[]): SimpleType {
  return { type, values: () => fc.constantFrom(...texts).map((text) => type.read(text)) };
}

/** Types in which one value has several spellings, or one spelling could be several values. */
const AMBIGUOUS_TYPES: readonly SimpleType[] = [
  readFrom(unionOf(xs.boolean, xs.double), 'true', '0', '1.0', '0e0', '2.5'),
  readFrom(unionOf(xs.int, xs.decimal, xs.double), '7', '7.0', '7e0', '-0e0', 'INF'),
  readFrom(unionOf(xs.gYear, xs.long, xs.dateTime, Date), '2024', '+2024', '2024-01-02T03:04:05Z', '2 Jan 2024'),
  { ...readFrom(unionOf(listOf(xs.boolean), listOf(xs.int)), '', '1 0', '01 0', '2'), mayBeEmpty: true },
  readFrom(restrict(unionOf(xs.date, xs.int), { pattern: '[\\d\\-]{3,}' }), ' 2024-01-02 ', ' 007'),
  { ...readFrom(restrict(listOf(xs.decimal), { enumeration: ['1.0 2'] }), '1 2', '+1 2.00'), mayBeEmpty: true },
];

export const SIMPLE_TYPES: readonly SimpleType[] = [
  ...DISTINCT_TYPES,
  ...AMBIGUOUS_TYPES,
  INTEGER,
  { type: xsBig.positiveInteger, values: () => fc.bigInt({ min: 1n, max: 10n ** 30n }) },
  { type: enumOf(['on', 'off']), values: () => fc.constantFrom('on', 'off') },
  { type: listOf(Number), values: () => fc.array(fc.integer(), { maxLength: 3 }), mayBeEmpty: true },
  { type: restrict(xs.decimal, { fractionDigits: 2 }), values: () => fc.integer().map((whole) => `${whole}.50`) },
  {
    type: xs.QName,
    values: () => fc.constantFrom('urn:a', 'urn:codes').map((namespace) => ({ namespace, localName: 'late' })),
  },
];
