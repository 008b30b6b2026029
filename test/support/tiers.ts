import { expect } from 'chai';
import type { Class, Persister } from 'xml-persister';
import { FAST_TIERS, persisterAt } from '../properties/outcome.js';

/** Enough for the root to be learnt, predicted and compiled. */
const ROUNDS = 5;

/** A small test never reaches the fast path by itself. This expects each tier to read and write as `persister` does. */
export function expectTiersToAgree(persister: Persister, roots: Class | readonly Class[], xml: string): void {
  const object = persister.read(roots as Class<object>, xml);
  const written = persister.write(object);
  for (const tier of FAST_TIERS) {
    const fast = persisterAt(tier, persister.options);
    for (let round = 0; round < ROUNDS; round++) {
      const again = fast.read(roots as Class<object>, xml);
      expect(again, `read in the ${tier} tier`).to.deep.equal(object);
      expect(fast.write(again), `written in the ${tier} tier`).to.equal(written);
    }
  }
}
