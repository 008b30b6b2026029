import { spawnSync } from 'node:child_process';
import { Failure } from './child.js';

const SECONDS = 120;

/** Runs `node` from start to exit. Gives the milliseconds that took, and what it printed. */
export function timeProgram(args) {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=2048', ...args], {
    encoding: 'utf8',
    timeout: SECONDS * 1000,
  });
  const ms = performance.now() - start;
  if (status !== 0) throw new Failure(error?.code === 'ETIMEDOUT' ? `over ${SECONDS} s` : 'failed', stderr || stdout);
  return { ms, stdout };
}
