import { expect } from 'chai';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Element, Persister, Root, ValueRequiredError } from 'xml-persister';
import { editFile } from 'xml-persister/node';
import { rejects } from '../support/fails.js';

@Root('project')
class Project {
  @Element() version!: string;
}

const persister = new Persister();
const XML = '\ufeff<!-- Licence -->\r\n<project>\r\n\t<name>Café</name>\r\n\t<version>1.0</version>\r\n</project>\r\n';

describe('editFile', () => {
  let folder: string;
  let file: string;

  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'edit-file-'));
    file = path.join(folder, 'pom.xml');
    fs.writeFileSync(file, XML);
    fs.utimesSync(file, 1000, 1000);
  });

  afterEach(() => fs.rmSync(folder, { recursive: true }));

  function expectUntouched(): void {
    expect(fs.readFileSync(file, 'utf8')).to.equal(XML);
    expect(fs.statSync(file).mtimeMs).to.equal(1_000_000);
  }

  it('waits for the edit, and puts a new file in the place of the old one', async () => {
    const { ino } = fs.statSync(file);
    const edit = async (project: Project) => (project.version = await Promise.resolve('1.1'));
    expect(await editFile(persister, Project, file, edit, false)).to.equal(true);
    expect(fs.readFileSync(file, 'utf8')).to.equal(XML.replace('1.0', '1.1'));
    expect(fs.statSync(file).ino).not.to.equal(ino);
    expect(fs.readdirSync(folder)).to.deep.equal(['pom.xml']);
  });

  it('does not touch a file that has not changed', async () => {
    expect(await editFile(persister, Project, file, (project) => (project.version = '1.0'), false)).to.equal(false);
    expectUntouched();
  });

  it('does not touch the file if the edit is refused, fails or is aborted', async () => {
    const clear = (project: Project) => Object.assign(project, { version: undefined });
    await rejects(editFile(persister, Project, file, clear, false), ValueRequiredError, 'Project.version');
    await rejects(
      editFile(persister, Project, file, () => Promise.reject(new RangeError('no')), false),
      RangeError,
    );

    const controller = new AbortController();
    const abort = (project: Project) => controller.abort(new RangeError((project.version = '2')));
    await rejects(editFile(persister, Project, file, abort, { strict: false, signal: controller.signal }), RangeError);
    expectUntouched();
  });

  it('names the file in an error', async () => {
    await rejects(
      editFile(persister, Project, file, () => {}),
      Error,
      'pom.xml',
      '<name>',
    );
  });
});
