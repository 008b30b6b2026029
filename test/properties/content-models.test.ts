// A content model accepts the children that the same regular expression does, in each tier, reading and writing.
import { expect } from 'chai';
import fc from 'fast-check';
import { ContentModel, ElementListUnion, Persister, Root, annotate } from 'xml-persister';
import { RUNS } from './documents.js';
import { outcome, persisterAt } from './outcome.js';

const NAMES = ['a', 'b', 'c'];

const { particle } = fc.letrec<{ particle: string; term: string }>((tie) => ({
  particle: fc
    .tuple(tie('term'), fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{2,3}', '{2,}'))
    .map((parts) => parts.join('')),
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...NAMES),
    fc
      .tuple(fc.array(tie('particle'), { minLength: 1, maxLength: 3 }), fc.constantFrom(' ', '|'))
      .map(([members, separator]) => `(${members.join(separator)})`),
  ),
}));

const tiers = (['general', 'plan', 'compiled'] as const).map((tier) => persisterAt(tier, { validation: 'full' }));
const binding = new Persister();

describe('properties of content models', () => {
  it('give the verdict of a regular expression', () => {
    const verdicts = new Set<boolean>();
    const children = fc.array(fc.array(fc.constantFrom(...NAMES), { maxLength: 7 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(particle, children, (model, documents) => {
        const alternatives = NAMES.map((entry) => ({ entry, inline: true }));
        const R = annotate(
          class R {},
          { items: ElementListUnion(alternatives, { tagged: true, required: false }) },
          Root('r'),
          ContentModel(model.replace(/[abc]/g, '<$&>').replaceAll(' ', ', ')),
        );
        const pattern = new RegExp(`^${model.replaceAll(' ', '')}$`);
        for (const names of documents) {
          const xml = `<r>${names.map((name) => `<${name}>x</${name}>`).join('')}</r>`;
          const isValid = pattern.test(names.join(''));
          verdicts.add(isValid);
          const object = binding.read(R, xml);
          const [general, ...fast] = tiers.map((tier) => [
            outcome(() => tier.read(R, xml)),
            outcome(() => tier.write(object)),
          ]);
          expect(
            general.map(({ error }) => !error),
            `${model} on ${names}`,
          ).to.deep.equal([isValid, isValid]);
          for (const result of fast) expect(result).to.deep.equal(general);
        }
      }),
      RUNS,
    );
    expect(verdicts.size).to.equal(2);
  });
});
