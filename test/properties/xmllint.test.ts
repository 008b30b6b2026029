import { expect } from 'chai';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { parseXml } from 'xml-persister';
import { RUNS, damaged } from './documents.js';
import { outcome } from './outcome.js';

/** Where the two differ on purpose: see docs/conformance.md. libxml2 also checks that a namespace is a URI. */
const OURS_ALONE = /never opened|%.*; is not declared/;
const THEIRS_ALONE =
  /is not a valid URI|not absolute|XML or text declaration not at start|declaration allowed only at the start|Invalid URI|Fragment not allowed|validity error/;

// Only `npm run fuzz` runs this, since `npm test` needs nothing but Node.
if (process.env.FUZZ_RUNS) {
  describe('properties against xmllint', () => {
    it('gives the same verdict, and the same tree', () => {
      fc.assert(
        fc.property(damaged, (text) => {
          const input = Buffer.from(text);
          // libxml2 takes a NUL after the root for the end of the file, and lets these malformed prologs pass.
          fc.pre(!/\0|<!DOCTYPE\S|version=.1\.["']|'standalone/.test(text));
          const theirs = spawnSync('xmllint', ['--nonet', '--noent', '--dtdattr', '--dropdtd', '-'], { input });
          if (theirs.error) throw theirs.error;
          const complaints = theirs.stderr
            .toString()
            .split('\n')
            .filter((line) => / error : /.test(line));
          const ours = outcome(() => parseXml(input));
          if (ours.error && !complaints.length) expect(ours.error.reason).to.match(OURS_ALONE);
          else if (!ours.error && complaints.length) expect(complaints[0]).to.match(THEIRS_ALONE);
          // libxml2 reads an entity's elements outside the default namespace of the reference.
          else if (!ours.error && !text.includes('&part;')) expect(ours.value).to.deep.equal(parseXml(theirs.stdout));
        }),
        { ...RUNS, numRuns: RUNS.numRuns / 4 },
      );
    });
  });
}
