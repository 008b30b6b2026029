import { expect } from 'chai';
import fc from 'fast-check';
import { restrict, xs } from 'xml-persister';
import { RUNS } from './documents.js';

const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'0001599'), maxLength });
const sign = fc.constantFrom('', '', '-');
const decimal = fc.oneof(
  ...[2, 12, 24].map((length) =>
    fc
      .tuple(sign, digits(length), digits(length))
      .map(([sign, whole, fraction]) => `${sign}${whole || 0}${fraction && '.'}${fraction}`),
  ),
);
const unusual = fc.constantFrom('', '.', '-', '-.', '5.', '.5', '-0', '+1', ' 1 ', '1.2.3', '1e1', '--1', '1-', '١');

const facets = fc
  .record({
    name: fc.constantFrom('minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'),
    bound: decimal,
    totalDigits: fc.option(fc.integer({ min: 1, max: 30 }), { nil: undefined, freq: 2 }),
    fractionDigits: fc.option(fc.nat(20), { nil: undefined, freq: 2 }),
  })
  .map(({ name, bound, ...counts }) => ({ bound, given: { [name]: bound, ...counts } }));

/** The bound itself, and texts that a double cannot tell from it. */
function neighboursOf(bound: string): string[] {
  const withPoint = bound.includes('.') ? bound : `${bound}.`;
  const lastDigits = [...'0189'].map((digit) => bound.slice(0, -1) + digit);
  return [bound, ...lastDigits, ...[0, 8, 15, 19].map((zeros) => `${withPoint}${'0'.repeat(zeros)}1`)];
}

function verdict(call: () => unknown): { value?: unknown; message?: string } {
  try {
    return { value: call() };
  } catch (error) {
    return { message: (error as Error).message };
  }
}

describe('the bounds and digit counts of a decimal', () => {
  it('give the same verdict in one pass as facet by facet', () => {
    const counts = { accepted: 0, refused: 0 };
    const property = fc.property(facets, fc.array(fc.oneof(decimal, unusual)), ({ bound, given }, texts) => {
      const inOnePass = restrict(xs.decimal, given);
      // A pattern, even one that takes anything, leaves each facet to itself.
      const oneByOne = restrict(xs.decimal, { ...given, pattern: '.*' });
      for (const text of [...texts, ...neighboursOf(bound)]) {
        for (const direction of ['read', 'write'] as const) {
          const expected = verdict(() => oneByOne[direction](text));
          expect(
            verdict(() => inOnePass[direction](text)),
            text,
          ).to.deep.equal(expected);
          counts[expected.message ? 'refused' : 'accepted']++;
        }
      }
    });
    fc.assert(property, RUNS);
    expect(Math.min(counts.accepted, counts.refused)).to.be.above(RUNS.numRuns);
  });
});
