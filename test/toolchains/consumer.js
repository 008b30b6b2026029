import { execFile, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The path of a file in one of the toolchains' packages. */
export const tool = (file) => path.join(import.meta.dirname, 'node_modules', file);

/** Otherwise Deno looks for a newer version of itself, Bun reports its crashes, and Next.js reports its use. */
const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1' };

/** Runs a program, and gives what it printed. A failure carries all of its output. */
export function execute(cwd, program, ...args) {
  const env = { ...process.env, ...OFFLINE, NO_COLOR: '1' };
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env }, (error, stdout) =>
      error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
    );
  });
}

export const node = (cwd, ...args) => execute(cwd, process.execPath, ...args);

/** Makes a folder that lasts as long as this process. */
function temporaryFolder(parent) {
  fs.mkdirSync(parent, { recursive: true });
  const folder = fs.mkdtempSync(path.join(parent, 'xml-persister-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** `fixture` is a path from the folder of fixtures. */
function copyFixture(fixture, parent, files) {
  const folder = fs.mkdtempSync(path.join(parent, `${path.basename(fixture)}-`));
  fs.cpSync(path.join(import.meta.dirname, 'fixtures', fixture), folder, { recursive: true });
  for (const [name, json] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), JSON.stringify(json));
  return folder;
}

/** A project outside the checkout that has installed the packed package, as a user's would. */
export class Consumer {
  constructor(checkout) {
    this.home = temporaryFolder(os.tmpdir());
    execSync(`npm pack --loglevel=error --pack-destination "${this.home}"`, { cwd: checkout });
    this.tarball = path.join(this.home, fs.readdirSync(this.home)[0]);
    fs.writeFileSync(path.join(this.home, 'package.json'), '{ "private": true }');
    execSync(`npm install --prefer-offline --no-audit --no-fund --loglevel=error "${this.tarball}"`, {
      cwd: this.home,
    });
    this.command = path.join(this.home, 'node_modules/.bin/xml-persister');

    this.frameworkHome = temporaryFolder(path.join(import.meta.dirname, 'build'));
    fs.cpSync(path.join(this.home, 'node_modules'), path.join(this.frameworkHome, 'node_modules'), { recursive: true });
  }

  /** Copies a fixture to a folder of its own, beside the given JSON files. */
  checkOut(fixture, files = {}) {
    return copyFixture(fixture, this.home, files);
  }

  /** As `checkOut`, but below this folder, so that the project can also import the frameworks installed here. */
  checkOutWithFrameworks(fixture, files = {}) {
    return copyFixture(fixture, this.frameworkHome, files);
  }
}
