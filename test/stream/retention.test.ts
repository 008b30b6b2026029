import { expect } from 'chai';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** Each scenario handles some 16 MB of text. */
const READING = [
  'documents that each declare a new namespace',
  'declarations inside a very long one',
  'a document with thousands of declarations',
  'thousands of long unknown names',
  'one large document',
  'one large tree',
  'a stream that is left early',
  'a syntax error that is kept',
  'a binding error that is kept',
  'an error with a cause that is kept',
  'an unknown attribute that is kept',
];
const WRITING = ['writing a large text'];

const SCENARIOS_BY_PROVIDER = {
  'built in': [...READING, ...WRITING, 'a large JSON text'],
  'fast-xml-parser': READING,
  xmlbuilder2: WRITING,
};

for (const [provider, scenarios] of Object.entries(SCENARIOS_BY_PROVIDER)) {
  describe(`memory after a call (${provider})`, () => {
    for (const scenario of scenarios) {
      it(`holds no document after ${scenario}`, async () => {
        const script = new URL('retention-scenarios.js', import.meta.url);
        const [megabytes] = await once(new Worker(script, { workerData: { provider, scenario } }), 'message');
        expect(megabytes).to.be.below(4);
      });
    }
  });
}
