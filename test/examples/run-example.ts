import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

interface Call {
  readonly args?: string[];
  readonly env?: NodeJS.ProcessEnv;
}

/** Runs an example from its source, as a user does. */
function run(name: string, { args = [], env }: Call) {
  return spawnSync(process.execPath, ['--import', 'tsx', `examples/${name}/main.ts`, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

/** What an example prints when it succeeds. */
export function outputOf(name: string, call: Call = {}): string {
  const { status, stdout, stderr } = run(name, call);
  expect(status, stderr).to.equal(0);
  return stdout;
}

/** What an example says when it refuses its input, which is never a stack trace. */
export function complaintOf(name: string, call: Call): string {
  const { status, stdout, stderr } = run(name, call);
  expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
  expect(stderr).not.to.match(/^\s+at /m);
  return stderr;
}
