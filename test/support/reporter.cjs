/* eslint-disable @typescript-eslint/no-require-imports */
const { reporters } = require('mocha');

/** Mocha's dots, and a closing line that programs can read. */
module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => console.log(`${runner.stats.passes} passed, ${runner.stats.failures} failed`));
  }
};
