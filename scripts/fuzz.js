// Runs the property tests for longer, from a new seed, with xmllint as a second opinion.
// Usage: npm run fuzz [-- runs [seed]]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const [runs = '50000', seed = String(randomInt(2 ** 31))] = process.argv.slice(2);
console.log(`${runs} runs of each property, from seed ${seed}`);

const { status } = spawnSync(process.execPath, ['scripts/test.js', '--grep', '^properties', '--timeout', '0'], {
  stdio: 'inherit',
  env: { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed },
});
process.exit(status ?? 1);
