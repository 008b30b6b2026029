import { expect } from 'chai';
import { TransformError, listOf, restrict, unionOf, validatedAs, withDefault, xs } from 'xml-persister';
import { fails } from '../support/fails.js';
import { refusesTexts, refusesValues } from './refuses.js';

describe('a union with an integer that is held in a number', () => {
  const LONG = '123456789012345678';

  it('lets no later member round a text of that integer type', () => {
    refusesTexts(unionOf(xs.integer, xs.double), LONG, ` -${LONG} `);
    refusesTexts(unionOf(unionOf(xs.boolean, xs.positiveInteger), xs.float), LONG);
    refusesTexts(unionOf(listOf(xs.integer), listOf(xs.double)), `1 ${LONG}`);
  });

  it('leaves a double to the member that is one', () => {
    expect(unionOf(xs.int, xs.double).read(LONG)).to.equal(Number(LONG));
    expect(unionOf(xs.negativeInteger, xs.double).read(LONG)).to.equal(Number(LONG));
    expect(unionOf(xs.integer, xs.double).read(`${LONG}.5`)).to.equal(Number(LONG));
  });

  it('lets a later member hold the text exactly', () => {
    expect(unionOf(xs.integer, xs.decimal).read(LONG)).to.equal(LONG);
  });
});

describe('a union with a validatedAs in a member', () => {
  const spelledDouble = validatedAs(xs.token, xs.double);

  it("gives a later member the text that is not of the schema's type", () => {
    const type = unionOf(restrict(listOf(spelledDouble), { maxLength: 2 }), xs.boolean);
    expect([type.read('1.50'), type.read('true'), type.write(true)]).to.deep.equal([['1.50'], true, 'true']);
    refusesValues(type, ['true']);
  });

  it('still reads and writes a text that no other member takes', () => {
    const type = unionOf(spelledDouble, xs.boolean);
    expect([type.read('word'), type.write('word')]).to.deep.equal(['word', 'word']);
  });

  it('keeps an integer that is too long for a number', () => {
    const type = unionOf(validatedAs(xs.decimal, xs.integer), xs.double);
    expect(type.read('123456789012345678')).to.equal('123456789012345678');
  });
});

describe('withDefault', () => {
  it('reads an empty text as a new value each time, and writes that in full', () => {
    const type = withDefault(restrict(listOf(xs.int), { minLength: 1 }), '1 2');
    expect([type.read(''), type.read('3'), type.write([1, 2])]).to.deep.equal([[1, 2], [3], '1 2']);
    expect(type.read('')).to.not.equal(type.read(''));
  });

  it('takes the default before a type that has an empty value', () => {
    expect(withDefault(String, 'none').read('')).to.equal('none');
    refusesValues(withDefault(String, 'none'), '');
  });

  it('refuses what its type does, and a default that is not of the type', () => {
    refusesTexts(withDefault(xs.int, '1'), 'word');
    refusesValues(withDefault(xs.int, '1'), 1.5, '');
    fails(() => withDefault(xs.int, 'word'), TransformError, 'xs:int');
  });
});

describe('a number under a pattern', () => {
  const SPELLINGS = { '+007': 7, '-01.50': -1.5, '.5': 0.5, '1.': 1, '1.5e3': 1500, '2.50E-01': 0.25 };

  for (const [text, value] of Object.entries(SPELLINGS)) {
    it(`is written as ${text} if it has to be`, () => {
      const pattern = text.replace(/[+.]/g, '\\$&');
      expect(restrict(xs.double, { pattern }).write(value)).to.equal(text);
    });
  }
});
