import { expect } from 'chai';
import { TransformError, listOf, restrict, unionOf, xs, type Facets, type Transform } from 'xml-persister';
import { fails } from '../support/fails.js';
import { refusesTexts, refusesValues } from './refuses.js';

/** The type takes the first texts and refuses the others, on reading and on writing. */
function divides(base: Transform, facets: Facets, taken: string[], refused: string[]): void {
  const type = restrict(base, facets);
  for (const text of taken) expect(type.read(type.write(type.read(text)))).to.deep.equal(base.read(text));
  refusesTexts(type, ...refused);
  refusesValues(type, ...refused.map((text) => base.read(text)));
}

describe('restrict', () => {
  it('counts characters, bytes or items', () => {
    divides(xs.string, { length: 2 }, ['ab', '😀😀'], ['a', '😀', 'abc']);
    divides(xs.hexBinary, { maxLength: 1 }, ['', 'FF'], ['FFFF']);
    divides(listOf(Number), { minLength: 2 }, ['1 2'], ['100']);
  });

  it('bounds numbers', () => {
    divides(xs.int, { minInclusive: 0, maxExclusive: 10 }, ['0', '9'], ['-1', '10']);
    divides(xs.double, { minExclusive: 0 }, ['1e-300', 'INF'], ['0', 'NaN']);
    divides(xs.long, { maxInclusive: 9007199254740992n }, ['9007199254740992'], ['9007199254740993']);
  });

  it('takes a float that equals a bound or an enumerated value as a float', () => {
    divides(xs.float, { maxInclusive: 1.1 }, ['1.10000001'], ['1.1000002']);
    divides(xs.float, { enumeration: [1.1] }, ['1.10000001'], ['1.1000002']);
  });

  it('matches blocks past U+FFFF, and a hyphen before a subtraction', () => {
    divides(xs.string, { pattern: '\\p{IsGothic}\\p{IsPrivateUse}' }, ['\u{10330}\u{f0000}'], ['\u{10350}\ue000']);
    divides(xs.string, { pattern: '[ab--[b]]' }, ['a', '-'], ['b']);
  });

  it('compares decimals exactly', () => {
    divides(
      xs.decimal,
      { minInclusive: '-1', maxInclusive: '0.1' },
      ['-1.0', '0.100', '-0'],
      ['0.10000000000000000001', '-1.5', '10'],
    );
  });

  it('takes a bound of a decimal as a number, however small or large', () => {
    divides(
      xs.decimal,
      { minInclusive: 1e-7, maxExclusive: 1e21 },
      ['0.0000001', '999999999'],
      ['0.00000009', `1${'0'.repeat(21)}`],
    );
  });

  it('counts the digits that matter', () => {
    divides(xs.decimal, { totalDigits: 3, fractionDigits: 1 }, ['012.50', '100'], ['1000', '1.25']);
    divides(xs.double, { fractionDigits: 7 }, ['1e-7', '1e21'], ['1.5e-7']);
  });

  it('orders dates, times and durations by value', () => {
    divides(
      xs.dateTime,
      { minInclusive: '2024-01-01T00:00:00Z' },
      ['2023-12-31T19:00:00-05:00'],
      ['2024-01-01T00:30:00+01:00'],
    );
    divides(xs.duration, { maxInclusive: 'P1M' }, ['P27D', 'P1M'], ['P30D', 'P1Y']);
    refusesValues(restrict(Date, { maxExclusive: new Date(0) }), new Date(0));
  });

  it('enumerates values, not spellings', () => {
    divides(xs.decimal, { enumeration: ['1.5'] }, ['1.50'], ['1.51']);
    divides(xs.int, { enumeration: [1, 2] }, ['+01'], ['3']);
  });

  it('enumerates qualified names by their local names', () => {
    divides(xs.QName, { enumeration: ['soap:Client'] }, ['Client'], ['Server']);
  });

  it('normalises white space before it checks', () => {
    const code = restrict(String, { whiteSpace: 'collapse', maxLength: 3 });
    expect(code.read('  a \n b ')).to.equal('a b');
    refusesValues(code, ' a');
  });

  it('keeps the facets of its base', () => {
    const type = restrict(restrict(String, { pattern: '[a-z]+' }), { pattern: ['.', '...'] });
    expect(type.read('abc')).to.equal('abc');
    refusesTexts(type, 'ab', 'A');
  });

  it('reports the first facet that fails, from the base of a chain outwards', () => {
    const amount = restrict(restrict(xs.decimal, { fractionDigits: 1, maxInclusive: 9 }), { totalDigits: 1 });
    fails(() => amount.read('10.25'), TransformError, 'decimals up to 1');
    fails(() => amount.write('10'), TransformError, 'at most 9');
    fails(() => amount.read(' 1.5 '), TransformError, 'digits up to 1');
  });

  it('orders every kind of date and time', () => {
    divides(xs.date, { maxExclusive: '0100-01-01' }, ['0099-12-31', '-0100-01-01'], ['0100-01-01Z', '12024-01-01']);
    divides(xs.time, { minExclusive: '10:00:00.25' }, ['10:00:00.3Z', '09:31:00-00:30'], ['10:30:00+00:30']);
    divides(xs.gYear, { minInclusive: '2024' }, ['2024-01:00', '2025'], ['2024+01:00', '-2025']);
    divides(xs.gYearMonth, { maxInclusive: '2024-02' }, ['2023-12'], ['2024-03']);
    divides(xs.gMonthDay, { maxInclusive: '--02-29' }, ['--02-29'], ['--03-01']);
    divides(xs.gMonth, { maxInclusive: '--06' }, ['--06--'], ['--07']);
    divides(xs.gDay, { maxInclusive: '---15' }, ['---15+02:00'], ['---16']);
  });

  it('uses the methods that a copy of a type has replaced', () => {
    const { read, write } = xs.int;
    const lenient = restrict({ ...xs.int, read: (text: string) => read(text.replace(',', '')) }, { minInclusive: 1 });
    const signed = restrict({ ...xs.int, write: (value: number) => `+${write(value)}` }, { minInclusive: 1 });
    expect(['1,000', '2'].map((text) => lenient.read(text))).to.deep.equal([1000, 2]);
    expect(unionOf(xs.date, signed).write(5)).to.equal('+5');
  });

  it('spells a value as its pattern demands', () => {
    expect(restrict(Boolean, { pattern: '0|1' }).write(true)).to.equal('1');
    expect(restrict(xs.int, { pattern: '\\d{3}' }).write(7)).to.equal('007');
    expect(restrict(Number, { pattern: '\\d+\\.\\d\\d' }).write(2)).to.equal('2.00');
    refusesValues(restrict(xs.int, { pattern: '\\d{3}' }), 1000, -7);
  });
});

describe('the facets of a list', () => {
  it('enumerate lists by the values of their items', () => {
    divides(listOf(xs.decimal), { enumeration: ['1.0 2'] }, ['1 2', ' +1  2.00'], ['1', '2 1', '1 2 2']);
    divides(listOf(xs.string), { enumeration: ['a b'] }, ['a\nb'], ['a,b']);
    divides(listOf(xs.QName), { enumeration: ['p:a b'] }, ['a b'], ['a c']);
    divides(listOf(unionOf(xs.time, xs.token)), { enumeration: ['10:00:00Z a'] }, ['11:00:00+01:00 a'], ['10:00 a']);
  });

  it('spell the items as the pattern demands', () => {
    expect(restrict(listOf(xs.int), { pattern: '\\d{3}( \\d{3})*' }).write([7, 8])).to.equal('007 008');
  });
});

describe('the facets of a union', () => {
  it('see the text with the white space of the member that takes it', () => {
    divides(unionOf(xs.date, xs.time), { pattern: '[0-9:\\-]+' }, [' 2024-01-01\n'], ['10:00:00Z']);
    divides(unionOf(xs.int, xs.string), { pattern: '\\S+' }, [' 1 ', 'a'], [' a ']);
    divides(unionOf(xs.int, xs.normalizedString), { pattern: ' a' }, ['\ta'], ['a']);
  });

  it('enumerate the values of the members', () => {
    const amountOrTime = unionOf(xs.int, xs.decimal, xs.time, xs.duration);
    const enumeration = ['1', '2.50', '10:00:00Z', 'PT1H'];
    divides(amountOrTime, { enumeration }, ['1.0', ' 2.5 ', '11:00:00+01:00', 'PT60M'], ['2', '11:00:00Z', 'PT1M']);
  });

  it('do not confuse the values of different members', () => {
    divides(unionOf(xs.boolean, xs.double), { enumeration: ['true'] }, ['1'], ['1.0']);
    divides(unionOf(restrict(String, { length: 1 }), xs.decimal), { enumeration: ['1'] }, ['1'], ['1.0']);
  });
});

describe('a pattern on a text of millions of characters', function () {
  this.timeout(60_000);
  const LONG = 'λ😀b'.repeat(4_000_000);

  const CASES = [
    { pattern: '.{1,99999999}', taken: LONG, refused: `${LONG}\r` },
    { pattern: '.*', taken: LONG, refused: `${LONG}\n` },
    { pattern: '(\\p{IsGreek}|\\p{So}|[a-c-[a]]){3,}x{2,3}?', taken: `${LONG}xxx`, refused: `${LONG}xxxx` },
    { pattern: '(\\w\\S?b|)+(,1{2})?', taken: `${LONG},11`, refused: `${LONG},1` },
  ];
  for (const { pattern, taken, refused } of CASES) {
    it(`${pattern} gives a verdict`, () => {
      const type = restrict(String, { pattern });
      expect(type.read(taken)).to.have.length(taken.length);
      fails(() => type.read(refused), TransformError, 'expected the pattern');
    });
  }
});

describe('the patterns of XML Schema', () => {
  const PATTERNS: [pattern: string, taken: string[], refused: string[]][] = [
    ['a|bc', ['a', 'bc'], ['ac', 'abc', 'a\n']],
    ['^a$', ['^a$'], ['a']],
    ['.', ['😀', '\u2028'], ['\n', '\r']],
    ['\\d{2,}', ['12', '١٢'], ['1']],
    ['\\w+', ['é1$'], ['_', '-']],
    ['\\s\\S', [' \u00a0'], ['\u00a0a']],
    ['\\i\\c*', ['_a-1:b'], ['1a']],
    ['[\\i-[:]][\\c-[:]]*', ['a-1'], ['a:b', ':']],
    ['[a-z-[aeiou-[e]]]', ['b', 'e'], ['a', 'B']],
    ['[^a-c-[x]]', ['d'], ['a', 'x']],
    ['[^\\S\\n]', [' '], ['\n', 'a']],
    ['[-+a-c\\-x-]', ['-', '+', 'b', 'x'], [',', 'd']],
    ['[.*^$(){}|?]+', ['.*^$(){}|?'], ['a']],
    ['\\p{Lu}\\P{Lu}', ['Éa'], ['AB']],
    ['\\p{IsGreek}\\P{IsBasicLatin}', ['λé'], ['λa', 'éé']],
    ['\\.\\\\\\[/-', ['.\\[/-'], ['a\\[/-']],
    ['(ab)?', ['', 'ab'], ['a']],
  ];
  for (const [pattern, taken, refused] of PATTERNS) it(pattern, () => divides(xs.string, { pattern }, taken, refused));

  for (const pattern of ['[a', '(a', '(?=a)', '\\b', '(a)\\1', '\\p{IsKlingon}', 'a)|(b', '\\']) {
    it(`do not include ${pattern}`, () =>
      fails(() => restrict(String, { pattern }), TransformError, 'not an XML Schema pattern'));
  }
});
