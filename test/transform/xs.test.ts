import { expect } from 'chai';
import { Attribute, Persister, TransformError, annotate, xs, xsBig, type Transform } from 'xml-persister';
import { fails } from '../support/fails.js';
import { refusesTexts, refusesValues } from './refuses.js';

type Case = [read: Record<string, unknown>, refused: string[]];

/** Texts that are their own values. */
const kept = (...texts: string[]) => Object.fromEntries(texts.map((text) => [text, text]));

const between = (least: number | bigint, most: number | bigint): Case => [
  { [`${least}`]: least, [` +0${most} `]: most },
  [`${BigInt(least) - 1n}`, `${BigInt(most) + 1n}`, '1.0', '1e1'],
];

const LOCAL_NAME: Case = [{ ' é-1 ': 'é-1' }, ['a:b', '1a', 'a b']];
const LOCAL_NAMES: Case = [{ ' a\n b ': ['a', 'b'] }, ['a 1']];
const QUALIFIED_NAME: Case = [{ ' a ': { namespace: '', localName: 'a' } }, ['a:b:c', ':a', '1']];
const FLOATING: Case = [{ '1.5E2': 150, '-INF': -Infinity, NaN: NaN }, ['inf', '1,5', '1f']];

const CASES: Record<keyof typeof xs, Case> = {
  anySimpleType: [kept(' a\n'), []],
  string: [kept(' a\n', ''), []],
  normalizedString: [{ ' a\tb\n': ' a b ' }, []],
  token: [{ ' a \t b\n': 'a b', '\u00a0': '\u00a0' }, []],
  anyURI: [kept('../a#b', ''), []],
  language: [kept('en', 'zh-Hant-TW', 'de-1996'), ['en_GB', 'en-', '1a', 'abcdefghi']],
  Name: [kept('a:b', '_1'), ['-a', 'a b']],
  NCName: LOCAL_NAME,
  ID: LOCAL_NAME,
  IDREF: LOCAL_NAME,
  ENTITY: LOCAL_NAME,
  IDREFS: LOCAL_NAMES,
  ENTITIES: LOCAL_NAMES,
  NMTOKEN: [kept('1:a'), ['a b', 'a/b']],
  NMTOKENS: [{ '1 -': ['1', '-'] }, ['a ,']],
  QName: QUALIFIED_NAME,
  NOTATION: QUALIFIED_NAME,
  boolean: [{ 1: true, false: false }, ['no']],
  base64Binary: [{ '/w==': Uint8Array.of(255), '': new Uint8Array() }, ['_w==', 'A']],
  hexBinary: [{ '0aFF': Uint8Array.of(10, 255) }, ['a', '0x0a']],
  float: FLOATING,
  double: FLOATING,
  decimal: [kept('12345678901234567890.10', '-.5', '+1.'), ['1e3', 'NaN', '.', '1,5']],
  integer: [{ '-0': 0, '9007199254740992': 2 ** 53 }, ['9007199254740993', '1.0', 'INF']],
  nonPositiveInteger: [{ 0: 0, '-5': -5 }, ['1']],
  negativeInteger: [{ '-1': -1 }, ['0']],
  nonNegativeInteger: [{ 0: 0 }, ['-1']],
  positiveInteger: [{ 1: 1 }, ['0']],
  long: between(-(2n ** 63n), 2n ** 63n - 1n),
  int: between(-2147483648, 2147483647),
  short: between(-32768, 32767),
  byte: between(-128, 127),
  unsignedLong: between(0n, 2n ** 64n - 1n),
  unsignedInt: between(0, 4294967295),
  unsignedShort: between(0, 65535),
  unsignedByte: between(0, 255),
  duration: [kept('P1Y2M3DT4H5M6.7S', '-PT0S', 'P400D'), ['P', 'PT', 'P1DT', 'P1S', 'P1W', 'P1.5D', 'P-1D']],
  dateTime: [
    kept('2024-02-29T10:00:00.1234567+05:30', '-0044-03-15T24:00:00', '12024-01-01T00:00:00Z'),
    ['2024-01-01', '2024-01-01T10:00', '2024-01-01 10:00:00', '2024-01-01T24:00:01', '2024-01-01T10:00:00+14:01'],
  ],
  date: [kept('2000-02-29', '2024-01-01-05:00'), ['1900-02-29', '2024-06-31', '0000-01-01', '24-01-01', '2024-1-1']],
  time: [kept('23:59:59.5Z'), ['23:59', '23:59:60', '1:00:00']],
  gYearMonth: [kept('2024-12Z'), ['2024-13']],
  gYear: [kept('2024', '-0001'), ['24', '02024']],
  gMonthDay: [kept('--02-29'), ['--02-30', '02-28']],
  gMonth: [kept('--12'), ['--13']],
  gDay: [kept('---31'), ['---32', '--01']],
};

describe('the types of XML Schema', () => {
  for (const [name, [values, refused]] of Object.entries(CASES)) {
    it(`xs.${name} reads its texts, writes their values, and refuses others`, () => {
      const type: Transform = xs[name as keyof typeof xs];
      for (const [text, value] of Object.entries(values)) {
        expect(type.read(text)).to.deep.equal(value);
        expect(type.read(type.write(value))).to.deep.equal(value);
      }
      refusesTexts(type, ...refused);
      refusesValues(type, {});
    });
  }

  it('checks on writing too', () => {
    refusesValues(xs.decimal, '1e-7', ' 1', 1.5);
    refusesValues(xs.int, 1.5, 2 ** 31, '1', NaN);
    refusesValues(xs.long, 1, 2n ** 63n);
    refusesValues(xs.date, '2023-02-29', new Date());
    refusesValues(xs.token, 'a  b');
  });

  it('writes a large integer with no exponent', () => {
    expect(xs.integer.write(1e21)).to.equal('1000000000000000000000');
  });

  it('does not write a list of names that is empty', () => {
    const Cell = annotate(class Cell {}, { headers: Attribute({ type: xs.IDREFS }) });
    fails(() => new Persister().write({ headers: [] }, { type: Cell }), TransformError, 'Cell.headers');
  });
});

describe('xsBig', () => {
  const LARGE = 10n ** 30n + 1n;
  const RANGES: Record<keyof typeof xsBig, { inside: bigint[]; outside: bigint[] }> = {
    integer: { inside: [-LARGE, 0n, LARGE], outside: [] },
    nonPositiveInteger: { inside: [-LARGE, 0n], outside: [1n] },
    negativeInteger: { inside: [-LARGE, -1n], outside: [0n] },
    nonNegativeInteger: { inside: [0n, LARGE], outside: [-1n] },
    positiveInteger: { inside: [1n, LARGE], outside: [0n] },
  };

  for (const [name, { inside, outside }] of Object.entries(RANGES)) {
    it(`${name} keeps every digit of the integers in its range`, () => {
      const type = xsBig[name as keyof typeof xsBig];
      expect(inside.map((value) => type.read(type.write(value)))).to.deep.equal(inside);
      expect(type.definition).to.deep.equal({ builtIn: name });
      refusesTexts(type, '1.0', ...outside.map(String));
      refusesValues(type, 1, -1, ...outside);
    });
  }
});

describe('the binary types', () => {
  it('keep the spelling of bytes that have not changed', () => {
    const [wrapped, small] = [xs.base64Binary.read('AAEC\nAw=='), xs.hexBinary.read('0aff')];
    expect([xs.base64Binary.write(wrapped), xs.hexBinary.write(small)]).to.deep.equal(['AAEC\nAw==', '0aff']);
    wrapped[0] = small[0] = 255;
    expect([xs.base64Binary.write(wrapped), xs.hexBinary.write(small)]).to.deep.equal(['/wECAw==', 'FFFF']);
  });
});
