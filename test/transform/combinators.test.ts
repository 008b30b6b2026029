import { expect } from 'chai';
import { TransformError, enumOf, listOf, restrict, unionOf, xs, type Transform } from 'xml-persister';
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

  it('refuses a value that an earlier type would read as another of the same kind', () => {
    refusesValues(unionOf(xs.token, xs.string), 'a  b');
    refusesValues(unionOf(listOf(xs.int), listOf(String)), ['007', '2']);
    refusesValues(unionOf(xs.QName, listOf(String)), ['a']);
    refusesValues(unionOf(xs.base64Binary, listOf(xs.NCName)), ['abcd']);
    refusesValues(unionOf(restrict(xs.base64Binary, { length: 3 }), xs.hexBinary), Uint8Array.of(0x12, 0x34));
  });

  const RESPELLED: { type: Transform; read: string; written: string }[] = [
    { type: unionOf(xs.boolean, xs.double), read: '1.00', written: '1.0' },
    { type: unionOf(xs.boolean, xs.int), read: '+0', written: '00' },
    { type: unionOf(xs.int, xs.double), read: '-0e0', written: '-0.0' },
    { type: unionOf(xs.decimal, xs.double), read: '1e3', written: '1000E0' },
    { type: unionOf(xs.NMTOKEN, xs.long), read: '+012', written: '+12' },
    { type: unionOf(xs.NCName, xs.boolean), read: '1', written: '1' },
    { type: unionOf(xs.dateTime, Date), read: '2 Jan 2024', written: '2024-01-02 00:00:00.000Z' },
    { type: unionOf(listOf(Boolean, ','), listOf(Number, ',')), read: '1, 0.0', written: '01,00' },
    { type: unionOf(restrict(String, { pattern: '\\S+' }), xs.int), read: '5 ', written: ' 5' },
    { type: unionOf(unionOf(xs.boolean, xs.date), unionOf(xs.time, xs.float)), read: '0.', written: '0.0' },
  ];
  for (const { type, read, written } of RESPELLED) {
    it(`writes what it read from "${read}" as "${written}", which no earlier type takes`, () => {
      expect(type.write(type.read(read))).to.equal(written);
      expect(type.read(written)).to.deep.equal(type.read(read));
    });
  }

  it('passes over a type that writes anything, if a later one keeps the value', () => {
    const pair = (first: string, second: string): Transform<Record<string, number>> => ({
      read(text) {
        const [, name, a, b] = /^(\w+) (\S+) (\S+)$/.exec(text)!;
        if (name !== first) throw new Error(`expected ${first}`);
        return { [first]: Number(a), [second]: Number(b) };
      },
      write: (value) => `${first} ${value[first]} ${value[second]}`,
    });
    expect(unionOf(pair('x', 'y'), pair('width', 'height')).write({ width: 3, height: 4 })).to.equal('width 3 4');
  });

  it('lets a type round its own values, as it does alone', () => {
    const price: Transform<number> = { read: (text) => Number(text), write: (value) => value.toFixed(2) };
    expect(unionOf(enumOf(['free']), price).write(1 / 3)).to.equal('0.33');
  });
});
