import fc from 'fast-check';
import { enumOf, listOf, restrict, xs, type ScalarType } from 'xml-persister';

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

export const SIMPLE_TYPES: readonly SimpleType[] = [
  ...DISTINCT_TYPES,
  INTEGER,
  { type: enumOf(['on', 'off']), values: () => fc.constantFrom('on', 'off') },
  { type: listOf(Number), values: () => fc.array(fc.integer(), { maxLength: 3 }), mayBeEmpty: true },
  { type: restrict(xs.decimal, { fractionDigits: 2 }), values: () => fc.integer().map((whole) => `${whole}.50`) },
  {
    type: xs.QName,
    values: () => fc.constantFrom('urn:a', 'urn:codes').map((namespace) => ({ namespace, localName: 'late' })),
  },
];
