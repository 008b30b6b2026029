import { expect } from 'chai';
import * as otherBuild from 'xml-persister';
import * as combinators from '../../src/transform/combinators.js';
import { exactFormOf, identifierKindOf, identifiersIn, valueKeyOf } from '../../src/transform/exact/index.js';
import { restrict } from '../../src/transform/restrict.js';
import type { ScalarType, Transform } from '../../src/transform/transform.js';
import { xs, xsBig } from '../../src/transform/xs.js';
import { refusesTexts, refusesValues } from './refuses.js';

/** The exact forms are not exported, so these tests compile their own copy, to which the package is another build. */
const sameBuild = { ...combinators, restrict, xs, xsBig };

const NAMESPACES: Record<string, string> = { '': '', a: 'urn:a', alias: 'urn:a', b: 'urn:b' };
const scope = {
  namespaceOf: (prefix: string) => NAMESPACES[prefix],
  prefixFor: (namespace: string) => Object.keys(NAMESPACES).find((prefix) => NAMESPACES[prefix] === namespace)!,
};

/** The exact form reads the first texts, writes their values so that it reads them again, and refuses the others. */
function divides(type: Transform, valid: string[], invalid: string[]): void {
  const exact = exactFormOf(type);
  for (const text of valid) {
    const value = exact.read(text, scope);
    expect(exact.read(exact.write(value, scope), scope), text).to.deep.equal(value);
  }
  for (const text of invalid) expect(() => exact.read(text, scope), text).to.throw('expected');
}

for (const [name, build] of Object.entries({ 'the same build': sameBuild, 'another build': otherBuild })) {
  const { enumOf, listOf, restrict, unionOf, validatedAs, xs, xsBig } = build as typeof sameBuild;
  const plain = (type: ScalarType) => restrict(type, {});

  describe(`the exact form of a type from ${name}`, () => {
    it('has the lexical spaces of XML Schema', () => {
      divides(xs.boolean, ['true', ' 0\n'], ['True', 'yes']);
      divides(plain(Number), ['-INF', 'NaN', '5.', '.5e-3'], ['Infinity', '+INF', '5e']);
      divides(plain(Date), ['2024-01-02T03:04:05+01:00'], ['2024-01-02', 'Tue, 02 Jan 2024 03:04:05 GMT']);
      divides(xs.base64Binary, ['', 'QUJD\nQQ= =', 'QUI='], ['QQ', 'QR==', 'QUJ=', 'QQ==QUJD']);
      divides(xs.gMonth, ['--05', '--05-05:00'], ['--05--']);
      divides(
        xs.date,
        ['1000-01-01', '0999-12-28', '9999-12-31'],
        ['2024-00-01', '2024-13-01', '2024-01-00', '2024/01/01', '2024-01-1a'],
      );
      divides(xs.date, ['12345678901200-02-29'], ['12345678901300-02-29', '0000-01-01']);
      divides(xs.long, ['-9223372036854775808'], ['9223372036854775808', '1.0']);
      divides(xs.QName, ['a:x', 'x'], ['undeclared:x', 'a:b:x']);
    });

    it('knows where the punctuation of a URI may stand', () => {
      const valid = ['', 'a b/é', 'a/b:c', 'urn:x', 'http://u@[::1.2.3.4]:80/%20?[q]#f'];
      divides(xs.anyURI, valid, ['%', '%2g', 'a#b#c', ':a', '1a:b', 'urn:', 'a/[b]', 'http://[1:2]/']);
    });

    it('reads a number past the largest double as infinite', () => {
      expect(exactFormOf(xs.double).read('-1e999')).to.equal(-Infinity);
    });

    it('refuses blank text itself', () => {
      for (const type of [xs.int, xs.boolean, xs.date, xs.NMTOKENS, enumOf(['a'])]) {
        expect(exactFormOf(type).acceptsEmpty).to.equal(true);
        refusesTexts(exactFormOf(type), '', ' ');
      }
    });

    it('trims only the white space of XML', () => {
      divides(xs.int, [' \t1\r\n'], ['\u00011', '1\f', '\u00a01']);
      divides(listOf(xs.int), ['1\t2'], ['1 \u00012']);
    });

    it('reads white space around an enumerated value as its base does', () => {
      divides(enumOf(['a b']), ['a b'], [' a b']);
      divides(enumOf(['a b'], xs.normalizedString), ['a\tb'], ['a  b']);
      divides(enumOf(['a b'], xs.token), [' a  b'], ['ab']);
    });

    it('refuses an enumerated value that its base rules out', () => {
      const type = enumOf(['a', 'bb'], restrict(String, { length: 1 }));
      divides(type, ['a'], ['bb']);
      refusesValues(exactFormOf(type), 'bb');
    });

    it('gives a text to the first member of a union that it is valid for', () => {
      expect(exactFormOf(unionOf(xs.boolean, String)).read('True')).to.equal('True');
    });

    it('writes only what is valid', () => {
      refusesValues(exactFormOf(plain(Date)), new Date('0000-01-01T00:00:00Z'));
      refusesValues(exactFormOf(xs.IDREFS), []);
      refusesValues(exactFormOf(xs.anyURI), '100%');
      refusesValues(exactFormOf(restrict(Boolean, { pattern: '[A-Z]+' })), true);
    });

    it('holds the pattern of each restriction in a chain', () => {
      const type = restrict(restrict(xs.int, { pattern: '\\d{3}' }), { pattern: '0.*' });
      divides(type, ['007'], ['07', '107']);
    });

    it('compares a float as a float', () => {
      divides(restrict(xs.float, { maxExclusive: 1.1 }), ['1.0999999'], ['1.09999999', 'NaN']);
      divides(restrict(xs.float, { enumeration: [1.1, 0] }), ['1.10000001', '-0'], ['1.1000002']);
    });

    it('leaves a date with no zone unordered within 14 hours of one with a zone', () => {
      const type = restrict(xs.dateTime, { maxInclusive: '2000-01-02T00:00:00Z' });
      const valid = ['2000-01-02T01:00:00+01:00', '2000-01-01T09:59:59', '-999999999-01-01T00:00:00'];
      divides(type, valid, ['2000-01-01T10:00:00', '2000-01-02T00:00:00.0000000001Z', '999999999-01-01T00:00:00']);
    });

    it('orders durations only where every month agrees', () => {
      divides(restrict(xs.duration, { maxInclusive: 'P1M' }), ['P27D', 'P1M', '-P9999999Y'], ['P28D', 'P9999999Y']);
    });

    it('takes a bound in a spelling that only binding reads', () => {
      divides(restrict(Date, { minInclusive: '2024-01-02' }), ['2024-01-02T00:00:00Z'], ['2024-01-01T23:59:59Z']);
    });

    it('counts bytes and items, and lets a qualified name have any length', () => {
      divides(restrict(xs.base64Binary, { length: 2 }), ['QU I='], ['QQ==', 'QUJD']);
      divides(restrict(xs.hexBinary, { length: 1 }), ['0a'], ['0a0b']);
      divides(restrict(listOf(xs.QName), { length: 2 }), ['a:x y'], ['a:x']);
      divides(restrict(xs.QName, { maxLength: 1 }), ['a:long'], []);
    });

    it('enumerates qualified names by namespace', () => {
      const byValue = restrict(xs.QName, { enumeration: [{ namespace: 'urn:a', localName: 'x' }] });
      const byPrefix = restrict(xs.NOTATION, { enumeration: ['b:x'], namespaces: { b: 'urn:a' } });
      for (const type of [byValue, byPrefix, unionOf(xs.int, byPrefix)]) {
        divides(type, ['a:x', 'alias:x'], ['b:x', 'x', 'a:y']);
        expect(() => exactFormOf(type).write({ namespace: 'urn:b', localName: 'x' }, scope)).to.throw('one of');
      }
    });

    it('tells integers apart past 2^53', () => {
      divides(
        restrict(xsBig.integer, { enumeration: ['9007199254740993'] }),
        ['+9007199254740993'],
        ['9007199254740992'],
      );
    });

    it('refuses a long integer for its facet, and not for its size', () => {
      expect(() => exactFormOf(restrict(xs.integer, { maxInclusive: 5 })).read('9007199254740993')).to.throw(
        'at most 5',
      );
    });

    it('checks what a type is validated as, which binding does not', () => {
      const type = restrict(validatedAs(xs.token, xs.byte), { pattern: '.{3}' });
      expect(type.read('300')).to.equal('300');
      expect(exactFormOf(type).read('007')).to.equal('007');
      divides(type, [], ['300', '1.0', '7']);
    });

    it("keeps a user's own read and write", () => {
      const percent: Transform<number> = { read: (text) => parseFloat(text), write: (value) => `${value}%` };
      expect(exactFormOf(percent)).to.equal(percent);
      divides(listOf(restrict(percent, { maxInclusive: '50%' })), ['5% 50%'], ['5% 51%']);

      const cents: Transform<number> = {
        read: (text) => Number(text) * 100,
        write: (value) => String(value / 100),
        definition: { builtIn: 'decimal' },
      };
      expect(exactFormOf(cents).read('1.5')).to.equal(150);
      divides(cents, ['2'], ['1e3']);
    });

    it('is made once', () => {
      expect(exactFormOf(xs.int)).to.equal(exactFormOf(exactFormOf(xs.int)));
    });
  });

  describe(`the key of a value of a type from ${name}`, () => {
    /** Each group holds the spellings of one value. */
    function groups(type: Transform, ...spellings: string[][]): void {
      const keys = spellings.map((texts) => new Set(texts.map((text) => valueKeyOf(type, text, scope))));
      expect(keys.map(({ size }) => size)).to.deep.equal(spellings.map(() => 1));
      expect(new Set(keys.flatMap((group) => [...group])).size).to.equal(spellings.length);
    }

    it('is shared by just the spellings of that value', () => {
      groups(xs.decimal, ['1', '+01.0'], ['10'], ['0.1'], ['0', '-0.0']);
      groups(xs.double, ['0', '-0'], ['NaN'], ['1e1', '10']);
      groups(xs.dateTime, ['2000-01-01T24:00:00Z', '2000-01-02T01:00:00.0+01:00'], ['2000-01-02T00:00:00']);
      groups(xs.time, ['00:00:00', '24:00:00'], ['23:00:00-02:00', '01:00:00Z']);
      groups(xs.duration, ['P1Y', 'P12M'], ['P1D', 'PT24H'], ['P365D'], ['PT0S', '-P0D']);
      groups(xs.hexBinary, ['0a', '0A'], ['0b']);
      groups(xs.QName, ['a:x', 'alias:x'], ['b:x'], ['x']);
      groups(listOf(unionOf(xs.int, xs.token)), ['1 a', ' 01  a'], ['a 1'], ['1']);
    });

    it('is shared across types only if they have the same primitive type', () => {
      expect(valueKeyOf(xs.byte, '01')).to.equal(valueKeyOf(xs.decimal, '1.0'));
      expect(valueKeyOf(xs.ID, ' a')).to.equal(valueKeyOf(xs.string, 'a'));
      const types = [xs.decimal, xs.float, xs.double, xs.boolean, xs.string, xs.anyURI, listOf(xs.int)];
      expect(new Set(types.map((type) => valueKeyOf(type, '1'))).size).to.equal(types.length);
    });
  });

  describe(`the identifiers of a type from ${name}`, () => {
    const mixed = listOf(unionOf(xs.int, restrict(xs.ID, { pattern: 'id.*' }), xs.IDREF));

    it('has a kind', () => {
      const types = [xs.NCName, enumOf(['a'], xs.ID), xs.IDREFS, mixed];
      expect(types.map(identifierKindOf)).to.deep.equal([undefined, 'id', 'reference', 'either']);
    });

    it('are found through restrictions, lists and unions', () => {
      expect(identifiersIn(mixed, ' 1 id1 a b')).to.deep.equal({ ids: ['id1'], references: ['a', 'b'] });
      expect(identifiersIn(xs.ID, ' a ')).to.deep.equal({ ids: ['a'], references: [] });
      expect(identifiersIn(xs.ID, '1')).to.deep.equal({ ids: [], references: [] });
    });
  });
}
