import { expect } from 'chai';
import { execFileSync, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { replaceFile } from 'xml-persister/node';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

async function* chunks(...texts: string[]) {
  yield* texts;
}

async function* brokenOff() {
  yield 'half';
  throw new Error('broken off');
}

describe('replaceFile', () => {
  let folder: string;
  let file: string;
  const at = (name: string) => path.join(folder, name);
  const read = (name: string) => fs.readFileSync(name, 'utf8');
  const failureOf = (promise: Promise<void>) => promise.then(undefined, (error) => error.code ?? error.message);

  before(function () {
    if (process.platform === 'win32') this.skip();
  });
  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'xml-persister-'));
    file = at('file.xml');
  });
  afterEach(() => {
    fs.chmodSync(folder, 0o700);
    fs.rmSync(folder, { recursive: true });
  });

  /** Runs statements in a process of their own, which has `replaceFile`, `file`, `chunks` and `brokenOff`. */
  function runScript(statements: string, options: SpawnSyncOptions = {}) {
    const script = `
      import { replaceFile } from 'xml-persister/node';
      const file = process.argv[1];
      ${chunks}
      ${brokenOff}
      ${statements}`;
    return spawnSync(process.execPath, ['--input-type=module', '-e', script, file], options);
  }

  /** Permissions do not bind root, so root gives them up first. Gives the code or message of the failure, if any. */
  function replaceAsUser(content: string, env = process.env): string {
    const { stdout, stderr } = runScript(
      `if (${isRoot}) { process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY}); }
      await replaceFile(file, ${content}).catch((error) => process.stdout.write(error.code ?? error.message));`,
      { env },
    );
    expect(String(stderr)).to.equal('');
    return String(stdout);
  }

  function giveToUser(...files: string[]): void {
    if (isRoot) for (const each of files) fs.chownSync(each, NOBODY, NOBODY);
  }

  it('puts a new file in the place of the old one, which a reader can finish', async () => {
    fs.writeFileSync(file, 'old');
    const reader = fs.openSync(file, 'r');
    await replaceFile(file, 'new');
    expect([fs.readFileSync(reader, 'utf8'), read(file)]).to.deep.equal(['old', 'new']);
    fs.closeSync(reader);
  });

  it('gives a new file the mode that fs.writeFile does', async () => {
    fs.writeFileSync(at('plain.xml'), '');
    await replaceFile(file, 'new');
    expect(fs.statSync(file).mode).to.equal(fs.statSync(at('plain.xml')).mode);
  });

  it('makes the file at the end of a chain of dangling links, or nothing after an error', async () => {
    fs.mkdirSync(at('deep/inner'), { recursive: true });
    fs.symlinkSync('deep/inner', at('shortcut'));
    fs.symlinkSync('shortcut/../real.xml', at('second.xml'));
    fs.symlinkSync('second.xml', file);

    expect(await failureOf(replaceFile(file, brokenOff()))).to.equal('broken off');
    expect(fs.readdirSync(at('deep'))).to.deep.equal(['inner']);
    await replaceFile(file, 'new');
    expect([fs.readlinkSync(file), read(at('deep/real.xml'))]).to.deep.equal(['second.xml', 'new']);
  });

  it('fails as fs.writeFile does where there can be no file', async () => {
    fs.writeFileSync(file, 'old');
    fs.symlinkSync('loop', at('loop'));
    fs.symlinkSync('gone/real.xml', at('astray'));
    const before = fs.readdirSync(folder);
    for (const name of [
      '',
      folder,
      at('loop'),
      at('astray'),
      at('gone/a'),
      at('file.xml/a'),
      at('new/'),
      at('a'.repeat(300)),
    ]) {
      const expected = await failureOf(fs.promises.writeFile(name, 'new'));
      expect(await failureOf(replaceFile(name, 'new')), name)
        .to.equal(expected)
        .and.be.a('string');
    }
    expect(fs.readdirSync(folder)).to.deep.equal(before);
  });

  it('writes to every hard link of a file, or to none after an error', async () => {
    fs.writeFileSync(file, 'old and long');
    fs.linkSync(file, at('other.xml'));
    expect(await failureOf(replaceFile(file, brokenOff()))).to.equal('broken off');
    expect(read(file)).to.equal('old and long');
    await replaceFile(file, chunks('n', 'ew'));
    expect([read(at('other.xml')), fs.readdirSync(folder)]).to.deep.equal(['new', ['file.xml', 'other.xml']]);
  });

  it('keeps the owner, the group and the mode', async function () {
    if (!isRoot) this.skip();
    fs.writeFileSync(file, 'old');
    fs.chownSync(file, 1234, 5678);
    fs.chmodSync(file, 0o2775);
    const { mode, ino } = fs.statSync(file);
    await replaceFile(file, 'new');
    expect(fs.statSync(file)).to.include({ uid: 1234, gid: 5678, mode }).and.not.include({ ino });
  });

  it("keeps the owner of another user's file", function () {
    if (!isRoot) this.skip();
    fs.writeFileSync(file, 'old');
    fs.chmodSync(file, 0o666);
    giveToUser(folder);
    expect(replaceAsUser(`chunks('new')`)).to.equal('');
    expect([fs.statSync(file).uid, read(file), fs.readdirSync(folder)]).to.deep.equal([0, 'new', ['file.xml']]);
  });

  it('lets the system clear the set-ID bits, as it does for any write by a user', function () {
    if (process.platform !== 'linux') this.skip();
    fs.writeFileSync(file, 'old');
    giveToUser(folder, file);
    fs.chmodSync(file, 0o4755);
    expect([replaceAsUser(`'new'`), read(file), fs.statSync(file).mode & 0o7777]).to.deep.equal(['', 'new', 0o755]);
  });

  it('refuses a read-only file', () => {
    fs.writeFileSync(file, 'old', { mode: 0o444 });
    giveToUser(folder, file);
    expect([replaceAsUser(`'new'`), read(file)]).to.deep.equal(['EACCES', 'old']);
  });

  it('refuses a new file in a read-only folder', () => {
    fs.chmodSync(folder, 0o555);
    expect(replaceAsUser(`'new'`)).to.equal('EACCES');
  });

  for (const place of ['the temporary folder', 'memory']) {
    it(`writes a file in a read-only folder, once the content is whole in ${place}`, () => {
      const env = { ...process.env, TMPDIR: at('temporary') };
      fs.mkdirSync(env.TMPDIR, { mode: place === 'memory' ? 0o555 : 0o755 });
      fs.writeFileSync(file, 'old');
      giveToUser(file, env.TMPDIR);
      fs.chmodSync(folder, 0o555);
      expect([replaceAsUser('brokenOff()', env), read(file)]).to.deep.equal(['broken off', 'old']);
      expect([replaceAsUser(`chunks('n', 'ew')`, env), read(file)]).to.deep.equal(['', 'new']);
      expect(fs.readdirSync(env.TMPDIR)).to.deep.equal([]);
    });
  }

  it('writes into a named pipe', async () => {
    execFileSync('mkfifo', [file]);
    const [received] = await Promise.all([fs.promises.readFile(file, 'utf8'), replaceFile(file, chunks('n', 'ew'))]);
    expect([received, fs.statSync(file).isFIFO()]).to.deep.equal(['new', true]);
  });

  it('does not rename over the file that standard output is redirected to', () => {
    const output = fs.openSync(file, 'a');
    runScript(`await replaceFile(file, 'new'); console.log(' and more');`, { stdio: ['ignore', output, 'inherit'] });
    fs.closeSync(output);
    expect(read(file)).to.equal('new and more\n');
  });

  it('writes through the descriptor of a redirected standard output', () => {
    const output = fs.openSync(file, 'w+');
    // A link of the test's own, as /dev/stdout is one to the same place.
    fs.symlinkSync('/dev/fd/1', at('stdout'));
    runScript(`await replaceFile(${JSON.stringify(at('stdout'))}, 'new');`, { stdio: ['ignore', output, 'inherit'] });
    expect([fs.fstatSync(output).ino, read(file)]).to.deep.equal([fs.statSync(file).ino, 'new']);
    fs.closeSync(output);
  });
});
