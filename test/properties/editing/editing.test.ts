import assert from 'node:assert/strict';
import fc from 'fast-check';
import { HyphenStyle, PersistenceError, Persister, TreeStrategy, type Class } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { Dice } from '../../core/round-trip/dice.js';
import { Model } from '../../core/round-trip/model.js';
import { editAtRandom } from './edits.js';
import { UntidySink } from './untidy-sink.js';

/** For a longer search: `EDITING_RUNS=20000 EDITING_SEED=7 npm test -- --grep "random edits"`. */
const numRuns = Number(process.env.EDITING_RUNS ?? 400);
const seed = Number(process.env.EDITING_SEED ?? 1);

/** The comments of `before` that are not in an element which `after` has lost. */
function commentsToKeep(before: string, after: string): string[] {
  const marks = new Set([...after.matchAll(/ mark="(\d+)"/g)].map(([, id]) => id));
  const comments = [...before.matchAll(/<!-- (?:before|after|\d+ in (\d+)) -->/g)];
  return comments.filter(([, id]) => id === undefined || id === '1' || marks.has(id)).map(([comment]) => comment);
}

function attempt<T>(call: () => T): T | PersistenceError {
  try {
    return call();
  } catch (error) {
    if (error instanceof PersistenceError) return error;
    throw error;
  }
}

describe('random edits of random models', () => {
  it('change no byte if there are none, read back as what write gives does, and keep the comments', () => {
    const property = fc.property(fc.noBias(fc.gen()), fc.context(), (generator, context) => {
      const dice = new Dice(generator);
      const model = new Model(dice, false);
      const shape = model.shape(2);
      const type = (shape.type as () => Class<object>)();
      const [object, ...donors] = dice.some(4, 4, shape.value) as object[];
      const options = {
        strategy: new TreeStrategy({ types: model.types }),
        format: { indent: 1, style: dice.pick([undefined, new HyphenStyle()]) },
      };
      const persister = new Persister(options);
      const read = (xml: string | Uint8Array) => persister.read(type, xml, false);
      const sink = new UntidySink(dice);
      const xml = new Persister({ ...options, provider: { createSink: () => sink } }).write(object, { type });
      context.log(xml);
      // A list that takes entries of any name may refuse an unknown element, or make nonsense of it.
      fc.pre(!(attempt(() => persister.write(read(xml), { type })) instanceof PersistenceError));

      const bytes = new TextEncoder().encode(xml);
      const document = openDocument(persister, type, bytes, false);
      assert.deepEqual(document.toBytes(), bytes);

      for (let round = 0; round < 4; round++) {
        editAtRandom(dice, document.value, donors);
        const written = attempt(() => persister.write(document.value, { type }));
        if (written instanceof PersistenceError)
          return assert.throws(() => document.toString(), { message: written.message });
        context.log(`written: ${written}`);
        const edited = document.toString();
        context.log(`edited: ${edited}`);
        assert.deepEqual(read(edited), read(written));
        for (const comment of commentsToKeep(xml, edited)) assert.ok(edited.includes(comment), `${comment} is lost`);
      }
    });
    // Shrinking a whole model takes minutes. The report has the documents instead.
    fc.assert(property, { numRuns, seed, endOnFailure: true, includeErrorInReport: true });
  });
});
