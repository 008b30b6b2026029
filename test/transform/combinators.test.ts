import { expect } from 'chai';
import { TransformError, enumOf, listOf, unionOf, xs } from 'xml-persister';
import { fails } from '../support/fails.js';
import { refusesTexts, refusesValues } from './refuses.js';

describe('enumOf', () => {
  it('takes a list, and names the choices when it refuses', () => {
    const state = enumOf(['open', 'on hold']);
    expect(state.read(' on  hold\n')).to.equal('on hold');
    fails(() => state.read('Open'), TransformError, 'open, on hold');
    refusesTexts(state, 'constructor', '0');
    refusesValues(state, 'shut');
  });

  it('writes a numeric enum by name, and a string enum by value', () => {
    enum Level {
      Low,
      High,
    }
    enum Colour {
      Red = 'red',
    }
    expect([enumOf(Level).read('Low'), enumOf(Level).write(Level.High)]).to.deep.equal([Level.Low, 'High']);
    expect(enumOf(Colour).write(Colour.Red)).to.equal('red');
    refusesTexts(enumOf(Level), '0');
    refusesTexts(enumOf(Colour), 'Red');
  });

  it('takes a list of numbers, zero among them', () => {
    expect(enumOf([0, 5]).read('0')).to.equal(0);
  });
});

describe('listOf', () => {
  it('splits at any white space, or at a separator', () => {
    expect(listOf(Number).read(' 1\n\t2 ')).to.deep.equal([1, 2]);
    expect(listOf(String, ', ').read('a b ,c')).to.deep.equal(['a b', 'c']);
    expect(listOf(String, ', ').write(['a', 'b'])).to.equal('a, b');
  });

  it('reads blank text as no items', () => {
    expect(listOf(String, ',').read(' ')).to.deep.equal([]);
  });

  it('refuses items that would not be read back', () => {
    refusesValues(listOf(String), ['a b'], [''], 'ab');
    refusesValues(listOf(String, ','), ['a,b'], [' a'], ['']);
  });
});

describe('unionOf', () => {
  it('takes the first type that fits, and names them all if none does', () => {
    const most = unionOf(xs.int, enumOf(['unbounded']));
    expect(['3', 'unbounded'].map((text) => most.read(text))).to.deep.equal([3, 'unbounded']);
    fails(() => most.read('many'), TransformError, 'xs:int', 'unbounded');
  });

  it('refuses a value that an earlier type would read', () => {
    refusesValues(unionOf(Number, String), '5');
    refusesValues(unionOf(String, Date), new Date(0));
  });
});
