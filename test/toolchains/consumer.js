import { execFile, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The path of a file in one of the toolchains' packages. */
export const tool = (file) => path.join(import.meta.dirname, 'node_modules', file);

/** Runs a program, and gives what it printed. A failure carries all of its output. */
export function execute(cwd, program, ...args) {
  // Otherwise Deno looks for a newer version of itself, and Bun reports its crashes.
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env }, (error, stdout) =>
      error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
    );
  });
}

export const node = (cwd, ...args) => execute(cwd, process.execPath, ...args);

/** A project outside the checkout that has installed the packed package, as a user's would. */
export class Consumer {
  constructor(checkout) {
    this.home = fs.mkdtempSync(path.join(os.tmpdir(), 'xml-persister-'));
    process.on('exit', () => fs.rmSync(this.home, { recursive: true, force: true }));

    execSync(`npm pack --loglevel=error --pack-destination "${this.home}"`, { cwd: checkout });
    this.tarball = path.join(this.home, fs.readdirSync(this.home)[0]);
    fs.writeFileSync(path.join(this.home, 'package.json'), '{ "private": true }');
    execSync(`npm install --prefer-offline --no-audit --no-fund --loglevel=error "${this.tarball}"`, {
      cwd: this.home,
    });
  }

  /** Copies a fixture to a folder of its own, beside the given JSON files. */
  checkOut(fixture, files = {}) {
    const folder = fs.mkdtempSync(path.join(this.home, `${fixture}-`));
    fs.cpSync(path.join(import.meta.dirname, 'fixtures', fixture), folder, { recursive: true });
    for (const [name, json] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), JSON.stringify(json));
    return folder;
  }
}
