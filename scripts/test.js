// Compiles the tests and examples, and runs the tests. Those that declare classes run in both decorator modes.
// Arguments go to mocha: `npm test -- --grep union`.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

fs.rmSync('build', { recursive: true, force: true });
for (const project of ['test/tsconfig.json', 'test/tsconfig.legacy.json']) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck', '-p', project], {
    stdio: 'inherit',
  });
}
const { status } = spawnSync(process.execPath, [require.resolve('mocha/bin/mocha.js'), ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exit(status ?? 1);
