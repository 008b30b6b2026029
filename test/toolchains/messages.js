// What each version of TypeScript prints for a decorator that does not fit its field.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COMPILER_OPTIONS, DECORATORS, TYPESCRIPT_VERSIONS } from './matrix.js';
import { tsc } from './toolchains.js';

const FIXTURES = { standard: ['slips.ts', 'standard-slips.ts'], legacy: ['slips.ts'] };

async function checkMessages(consumer, version, mode) {
  const files = FIXTURES[mode];
  const folder = consumer.checkOut('../../annotations/fixtures', {
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: { ...COMPILER_OPTIONS, ...DECORATORS[mode], lib: ['es2022', 'dom'], skipLibCheck: true },
      files,
    },
  });
  const output = await tsc(version)({ folder }).catch((error) => error.message);

  const [, ...messages] = output.split(/^\S+: error /m);
  const advice = files.flatMap((file) => fs.readFileSync(path.join(folder, file), 'utf8').match(/(?<=\/\/ Says: ).*/g));
  assert.equal(messages.length, advice.length, output);
  messages.forEach((message, index) =>
    assert.ok(message.includes(advice[index]), `No "${advice[index]}" in ${message}`),
  );
}

export function messageChecks(consumer) {
  return TYPESCRIPT_VERSIONS.flatMap((version) =>
    Object.keys(FIXTURES).map((mode) => ({
      name: `each slip says what to write, tsc ${version}, ${mode}`,
      run: () => checkMessages(consumer, version, mode),
    })),
  );
}
