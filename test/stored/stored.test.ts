import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { Persister } from 'xml-persister';
import { SAMPLES } from './samples.js';

const FIXTURES = 'test/stored/fixtures';

/** An object whose fields have no values, so that an initial value cannot pass for one that was read. */
function emptied(value: object) {
  const object = Reflect.construct(value.constructor, []);
  for (const [key, held] of Object.entries(object)) {
    object[key] = held instanceof Set ? new Set() : held?.constructor === Object && key === 'keyed' ? {} : undefined;
  }
  return object;
}

for (const release of fs.readdirSync(FIXTURES)) {
  describe(`the documents that release ${release} wrote`, () => {
    for (const file of fs.readdirSync(path.join(FIXTURES, release))) {
      it(`reads ${file} whole`, () => {
        const { value, options } = SAMPLES[path.basename(file, '.xml')];
        const bytes = fs.readFileSync(path.join(FIXTURES, release, file));
        expect(new Persister(options).read(emptied(value), bytes)).to.deep.equal(value);
      });
    }
  });
}
