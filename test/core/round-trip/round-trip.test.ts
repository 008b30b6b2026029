import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CamelCaseStyle, CycleStrategy, HyphenStyle, TreeStrategy, VisitorStrategy, type Class } from 'xml-persister';
import { describeBinding } from '../../support/binding.js';
import { Dice } from './dice.js';
import { Model } from './model.js';

/** For a longer search: `ROUND_TRIP_RUNS=20000 ROUND_TRIP_SEED=7 npm test -- --grep "random models"`. */
const numRuns = Number(process.env.ROUND_TRIP_RUNS ?? 150);
const seed = Number(process.env.ROUND_TRIP_SEED ?? 1);

/** An element with unknown content keeps its declarations, so a second writing may pick other prefixes. */
const withoutPrefixes = (xml: string) => xml.replace(/ xmlns(:\w+)?="[^"]*"|\b\w+:(?=[a-z])/gi, '');

class Aside {}

describeBinding('random models', ({ create }) => {
  it('read what they wrote as an equal object, and write it the same way again', () => {
    const property = fc.property(fc.noBias(fc.gen()), fc.context(), (generator, context) => {
      const dice = new Dice(generator);
      const allowsCycles = dice.oneIn(3);
      const model = new Model(dice, allowsCycles);
      const shape = model.shape(2);
      const type = (shape.type as () => Class)();
      const object = shape.value() as object;
      const options = {
        strategy: new (allowsCycles ? CycleStrategy : TreeStrategy)({ types: model.types }),
        format: {
          indent: dice.pick([0, 3]),
          selfClosing: dice.flip(),
          style: dice.pick([undefined, new HyphenStyle(), new CamelCaseStyle()]),
        },
      };
      const persister = create(options);

      // A session that other calls use too must not change the document.
      const session = new Map();
      const other = create({ strategy: new CycleStrategy() });
      const busy = create({
        ...options,
        strategy: new VisitorStrategy({ write: () => void other.write(new Aside(), { session }) }, options.strategy),
      });
      const xml = persister.write(object, { type });
      if (allowsCycles) assert.equal(busy.write(object, { type, session }), xml);
      context.log(xml);
      const copy = persister.read(type, xml) as object;
      assert.deepEqual(copy, object);
      // Equality sees neither the order of a map nor which objects are shared. The document shows both.
      assert.equal(withoutPrefixes(persister.write(copy, { type })), withoutPrefixes(xml));
    });
    // Shrinking a whole model takes minutes. The report has the document instead.
    fc.assert(property, { numRuns, seed, endOnFailure: true, includeErrorInReport: true });
  });
});
