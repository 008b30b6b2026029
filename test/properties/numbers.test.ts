import { expect } from 'chai';
import fc from 'fast-check';
import { Attribute, Persister, Text } from 'xml-persister';
import { RUNS } from './documents.js';

class Value {
  @Attribute({ type: Number }) a!: number;
  @Text({ type: Number }) t!: number;
}

describe('properties of numbers', () => {
  const persister = new Persister();
  const decimals = fc
    .tuple(fc.bigInt(-(10n ** 17n), 10n ** 17n), fc.nat(17), fc.nat(18))
    .map(([digits, dropped, places]) => Number(`${digits / 10n ** BigInt(dropped)}e-${places}`));

  it('writes the digits that JavaScript prints, and reads the number that it parses', () => {
    fc.assert(
      fc.property(fc.oneof(decimals, fc.double({ min: -2e9, max: 2e9, noNaN: true })), (n) => {
        fc.pre(Math.abs(n) <= Number.MAX_SAFE_INTEGER && !Object.is(n, -0));
        const xml = persister.write({ a: n, t: n }, { type: Value });
        expect(xml).to.equal(`<value a="${n}">${n}</value>`);
        expect(persister.read(Value, xml)).to.include({ a: n, t: n });
      }),
      { ...RUNS, numRuns: 25 * RUNS.numRuns },
    );
  });
});
