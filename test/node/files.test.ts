import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ElementList, PersistenceError, Persister, Root, XmlSyntaxError } from 'xml-persister';
import { readFile, writeFile } from 'xml-persister/node';
import { make } from '../support/binding.js';
import { rejects } from '../support/fails.js';

@Root('list')
class List {
  @ElementList({ entry: 'item', inline: true }) items!: string[];
}

describe('files', () => {
  const persister = new Persister();
  const list = make(List, { items: ['é€'] });
  let folder: string;
  let file: string;

  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'xml-persister-'));
    file = path.join(folder, 'list.xml');
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it('writes a file and reads it back', async () => {
    await writeFile(persister, list, file);
    expect(await readFile(persister, List, file)).to.deep.equal(list);
    expect(fs.readdirSync(folder)).to.deep.equal(['list.xml']);
  });

  it('writes the encoding that is asked for, or that the prolog declares', async () => {
    await writeFile(persister, list, file, { encoding: 'UTF-16' });
    expect(fs.readFileSync(file, 'utf16le')).to.include('é€');
    const declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>';
    for (const prolog of [declaration, `\n${declaration}`]) {
      await writeFile(new Persister({ format: { prolog } }), list, file);
      expect(fs.readFileSync(file, 'latin1')).to.include('é&#8364;');
    }
  });

  it('names the file in an error', async () => {
    fs.writeFileSync(file, '<list>');
    await rejects(readFile(persister, List, file), XmlSyntaxError, `${file}, line 1`);
  });

  it('leaves the old file whole, and nothing beside it, after an error', async () => {
    fs.writeFileSync(file, 'old');
    await rejects(
      writeFile(persister, make(List, { items: [...Array(1e5).fill('a'), '\0'] }), file),
      PersistenceError,
      'List.items',
    );
    expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(folder)]).to.deep.equal(['old', ['list.xml']]);
  });

  it('leaves the old file whole after a kill', () => {
    fs.writeFileSync(file, 'old');
    const script = `
      import { ElementList, Persister, annotate } from 'xml-persister';
      import { writeFile } from 'xml-persister/node';
      function* items() {
        for (let i = 0; i < 1e5; i++) yield 'a';
        process.kill(process.pid, 'SIGKILL');
      }
      const List = annotate(class List {}, { items: ElementList() });
      await writeFile(new Persister(), { items: items() }, process.argv[1], { type: List });`;
    expect(spawnSync(process.execPath, ['--input-type=module', '-e', script, file]).signal).to.equal('SIGKILL');
    expect(fs.readFileSync(file, 'utf8')).to.equal('old');
  });

  it('keeps the permissions of the old file, and a link to it', async function () {
    if (process.platform === 'win32') this.skip();
    const link = path.join(folder, 'link.xml');
    fs.writeFileSync(file, 'old', { mode: 0o600 });
    fs.symlinkSync(file, link);
    await writeFile(persister, list, link);
    expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(file).mode & 0o777]).to.deep.equal([true, 0o600]);
    expect(await readFile(persister, List, file)).to.deep.equal(list);
  });
});
