import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { SHELF_XSD, useProject } from './project.js';

const schemaOf = (body: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;

describe('the options of generate', () => {
  const project = useProject();
  const tsconfig = (compilerOptions: object, rest = {}) => JSON.stringify({ compilerOptions, ...rest });
  const isLegacy = (code: string) => code.includes('type: String');

  describe('-o FOLDER/', () => {
    it('writes modules whose index is a model, and writes them again', () => {
      for (const names of ['camel', 'schema']) {
        expect(project.run(`generate shelf.xsd --names ${names} -o src/shelf/`)).to.include({ status: 0, stderr: '' });
      }
      expect(fs.readdirSync(path.join(project.folder, 'src/shelf'))).to.deep.equal(['index.ts', 'shelf.ts']);
      expect(project.run('to-json src/shelf/index.ts shelf.xml').stdout).to.include('"book": [');
    });

    it('replaces no file that was not generated', () => {
      project.put('src/index.ts', 'main();');
      const { status, stderr } = project.run('generate shelf.xsd -o src/');
      expect([status, stderr]).to.deep.equal([
        1,
        `${path.join('src', 'index.ts')}: error: This file would be replaced, but it was not generated\n  Give the generated modules a folder of their own.\n`,
      ]);
      expect(fs.readdirSync(path.join(project.folder, 'src'))).to.deep.equal(['index.ts']);
    });
  });

  describe('the nearest tsconfig.json', () => {
    it('picks the decorators, unless the flag does', () => {
      project.put('base.json', tsconfig({ experimentalDecorators: true }));
      project.put('api/tsconfig.json', '{ "extends": "../base.json", /* as Nest has it */ }');
      project.run('generate shelf.xsd -o api/src/new/shelf.ts');
      project.run('generate shelf.xsd -o api/given.ts --decorators standard');
      project.run('generate shelf.xsd -o outside.ts');
      expect(['api/src/new/shelf.ts', 'api/given.ts', 'outside.ts'].map(project.get).map(isLegacy)).to.deep.equal([
        true,
        false,
        false,
      ]);
    });

    it('is that of the working directory for standard output', () => {
      project.put('tsconfig.json', tsconfig({ experimentalDecorators: true }));
      expect(isLegacy(project.run('generate shelf.xsd').stdout)).to.equal(true);
    });

    it('may leave its settings to a project that it refers to', () => {
      project.put(
        'tsconfig.json',
        JSON.stringify({ files: [], references: [{ path: './tools' }, { path: './tsconfig.app.json' }] }),
      );
      project.put('tools/tsconfig.json', '{}');
      project.put('tsconfig.app.json', tsconfig({ experimentalDecorators: true }, { include: ['src'] }));
      project.run('generate shelf.xsd -o src/shelf.ts');
      expect(isLegacy(project.get('src/shelf.ts'))).to.equal(true);
    });

    it('picks the endings of imports', () => {
      const endings = [
        { module: 'nodenext' },
        { moduleResolution: 'bundler' },
        { allowImportingTsExtensions: true },
      ].map((options) => {
        project.put('tsconfig.json', tsconfig(options));
        project.run('generate shelf.xsd -o model/');
        return /export \* from '(.*)'/.exec(project.get('model/index.ts'))![1];
      });
      expect(endings).to.deep.equal(['./shelf.js', './shelf', './shelf.ts']);
    });

    it('gives a warning if it cannot be read', () => {
      project.put('tsconfig.json', '{ "extends": "./gone.json" }');
      const { status, stderr } = project.run('generate shelf.xsd');
      expect(status).to.equal(0);
      expect(stderr).to.match(/^warning: The nearest tsconfig.json is not followed.*gone.json/);
    });
  });

  describe('--config', () => {
    const CONFIG = {
      inputs: ['../shelf.xsd'],
      output: '../src/model/',
      names: 'schema',
      keepUnknown: true,
      types: { 'shelf/book': { name: 'Volume' } },
      fields: { 'shelf/book/title': { name: 'words', transform: './words.js#words' } },
    };

    it('gives all the options, with paths that start from its own folder', () => {
      project.put('etc/xml.json', JSON.stringify(CONFIG));
      project.put(
        'etc/words.js',
        "export const words = { read: (text) => text.split(' '), write: (all) => all.join(' ') };",
      );
      expect(project.run('generate --config etc/xml.json')).to.include({ status: 0, stderr: '' });
      expect(project.get('src/model/shelf.ts')).to.include("from '../../etc/words.js'").and.include('class Volume');
      const { stdout } = project.run(
        'to-json src/model/index.ts -',
        '<shelf><book year="1" n="2"><title>Moby Dick</title></book></shelf>',
      );
      expect(JSON.parse(stdout).book[0].words).to.deep.equal(['Moby', 'Dick']);
    });

    it('gives way to the command line', () => {
      project.put('etc/xml.json', JSON.stringify(CONFIG));
      project.put('other.xsd', SHELF_XSD.replace('"year"', '"Year"'));
      const { stdout } = project.run('generate other.xsd --config etc/xml.json --names camel -o -');
      expect(stdout).to.include('from other.xsd').and.include('year!').and.include("from './etc/words.js'");
    });

    it('may be a module, or JSON with a byte order mark', () => {
      const json = '{ "types": { "shelf": { "name": "Régal" } } }';
      project.put('xml.ts', `export default ${json} satisfies object;`);
      project.put('utf8.json', `\ufeff${json}`);
      project.put('utf16.json', Buffer.from(`\ufeff${json}`, 'utf16le'));
      for (const file of ['xml.ts', 'utf8.json', 'utf16.json']) {
        expect(project.run(`generate shelf.xsd --config ${file}`).stdout).to.include('class Régal');
      }
    });

    const faults = {
      '{ "name": "schema" }': 'unknown option "name"',
      '{ "names": "upper" }': 'must be one of camel, schema, not "upper"',
      '{ "types": { "shelf": "Rack" } }': 'must be an object, not "Rack"',
      '{ "names": "schema", }': 'This is not JSON',
    };
    for (const [content, message] of Object.entries(faults)) {
      it(`refuses ${content}`, () => {
        project.put('xml.json', content);
        const { status, stderr } = project.run('generate shelf.xsd --config xml.json');
        expect(status).to.equal(1);
        expect(stderr).to.include('xml.json: error: ').and.include(message);
      });
    }
  });

  it('prints one warning of each kind, or with --verbose all', () => {
    const asserting = (name: string) =>
      `<xs:element name="${name}"><xs:complexType><xs:assert test="1"/></xs:complexType></xs:element>\n`;
    project.put('new.xsd', schemaOf(['a', 'b', 'c'].map(asserting).join('')));
    const lines = project.run('generate new.xsd --map urn:none=none.xsd').stderr.trimEnd().split('\n');
    expect(lines).to.have.length(2);
    expect(lines[0]).to.match(
      /^new.xsd:1:\d+: warning: <assert> is ignored.* \(3 of this kind; --verbose lists all\)$/,
    );
    expect(lines[1]).to.match(/^warning: The map's urn:none matches no/);
    expect(project.run('generate new.xsd --verbose').stderr.match(/^new.xsd:\d/gm)).to.deep.equal([
      'new.xsd:1',
      'new.xsd:2',
      'new.xsd:3',
    ]);
  });

  it('takes a folder of schemas or a catalog, as the other commands do', () => {
    project.put('main.xsd', schemaOf('<xs:include schemaLocation="https://example.com/v1/rack.xsd"/>'));
    project.put('copies/v1/rack.xsd', SHELF_XSD);
    const rewrite = '<rewriteURI uriStartString="https://example.com/" rewritePrefix="./"/>';
    project.put(
      'copies/catalog.xml',
      `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${rewrite}</catalog>`,
    );
    for (const flag of [
      '--map https://example.com/=copies/',
      '--map https://example.com=copies',
      '--catalog copies/catalog.xml',
    ]) {
      expect(project.run(`generate main.xsd ${flag}`).stdout).to.include('class Shelf');
      expect(project.run(`validate --full main.xsd shelf.xml ${flag}`).stdout).to.equal('shelf.xml: valid\n');
    }
  });

  it('takes a WSDL, which is a model for validate and to-json too', () => {
    project.put('library.wsdl', fs.readFileSync('test/soap/fixtures/library.wsdl'));
    project.put('card.xml', '<Card xmlns="urn:library"><number>7</number></Card>');
    expect(project.run('generate library.wsdl').stdout).to.include('export const services');
    expect(project.run('validate --full library.wsdl card.xml').stdout).to.equal('card.xml: valid\n');
    expect(JSON.parse(project.run('to-json library.wsdl card.xml').stdout)).to.deep.equal({ number: 7 });
  });
});
