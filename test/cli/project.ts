import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const MAIN = path.resolve('dist/esm/cli/main.js');

export const SHELF_XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="shelf"><xs:complexType><xs:sequence>
    <xs:element name="book" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="title" type="xs:string"/></xs:sequence>
      <xs:attribute name="year" type="xs:int" use="required"/>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>`;

export const BOOK = '<book year="1815"><title>Emma</title></book>';

/** Gives each test a folder in which the package is installed, with `shelf.xsd` and `shelf.xml` in it. */
export function useProject() {
  const project = {
    folder: '',
    put(name: string, content: string | Uint8Array): void {
      fs.mkdirSync(path.dirname(path.join(project.folder, name)), { recursive: true });
      fs.writeFileSync(path.join(project.folder, name), content);
    },
    get: (name: string): string => fs.readFileSync(path.join(project.folder, name), 'utf8'),
    run: (line: string, input = '') =>
      spawnSync(process.execPath, [MAIN, ...line.split(' ').filter(Boolean)], {
        cwd: project.folder,
        input,
        encoding: 'utf8',
      }),
  };
  beforeEach(() => {
    project.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cli-'));
    project.put('package.json', '{ "type": "module" }');
    project.put('shelf.xsd', SHELF_XSD);
    project.put('shelf.xml', `<shelf>${BOOK}</shelf>`);
    fs.mkdirSync(path.join(project.folder, 'node_modules'));
    fs.symlinkSync(process.cwd(), path.join(project.folder, 'node_modules/xml-persister'), 'junction');
  });
  afterEach(() => fs.rmSync(project.folder, { recursive: true }));
  return project;
}
