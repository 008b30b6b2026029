import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { BOOK, MAIN, SHELF_XSD, useProject } from './project.js';

const EMMA = { year: 1815, title: 'Emma' };

describe('the command line', () => {
  const project = useProject();
  const { run, put, get } = project;

  describe('generate', () => {
    it('prints the classes for a sample on standard input', () => {
      expect(run('generate -', '<point x="1"/>').stdout).to.include('export class Point');
    });

    it('writes a module that the other commands load', () => {
      expect(run('generate shelf.xsd -o src/shelf.ts')).to.include({ status: 0, stdout: '' });
      expect(JSON.parse(run('to-json src/shelf.ts shelf.xml').stdout)).to.deep.equal({ books: [EMMA] });
    });

    it('takes a URL from --map, and else names it', () => {
      const url = 'https://example.com/get?name=shelf';
      put('main.xsd', SHELF_XSD.replace(/>[^]*</, `><xs:include schemaLocation="${url}"/><`));
      expect(run('generate main.xsd').stderr).to.match(/^main\.xsd:1:56: error: https:.* is never fetched/);
      expect(run(`generate main.xsd --map ${url}=shelf.xsd --root shelf`).stdout).to.include('class Book');
    });

    it('prints warnings on standard error', () => {
      put('keyed.xsd', SHELF_XSD.replace(/<\/xs:element>\n<\/xs:schema>/, '<xs:key name="k"/>$&'));
      const { status, stderr } = run('generate keyed.xsd');
      expect([status, stderr]).to.deep.equal([0, 'keyed.xsd:7:34: warning: The key constraint k is not checked\n']);
    });
  });

  describe('xsd', () => {
    it('prints a schema for a CommonJS module', () => {
      put(
        'model.cjs',
        `const { Attribute, Root, annotate } = require('xml-persister');
        module.exports = { Point: annotate(class Point {}, { x: Attribute({ type: Number }) }, Root('point')) };`,
      );
      expect(run('xsd model.cjs').stdout).to.include('<xs:attribute name="x" type="xs:double" use="required"/>');
    });

    it('needs -o for several namespaces, and writes a file for each', () => {
      put('feed.xml', '<feed xmlns:dc="urn:dc"><dc:title>T</dc:title></feed>');
      expect(run('xsd feed.xml').status).to.equal(2);
      run('xsd feed.xml -o out/feed.xsd');
      expect(get('out/feed.xsd')).to.include('schemaLocation="feed-dc.xsd"');
      expect(get('out/feed-dc.xsd')).to.include('targetNamespace="urn:dc"');
    });
  });

  describe('validate', () => {
    it('prints every error of every file, with its place and an excerpt', () => {
      put('bad.xml', '<shelf>\n<book year="soon"><title/></book>\n<book year="1"/>\n</shelf>');
      const { status, stdout, stderr } = run('validate shelf.xsd gone.xml bad.xml shelf.xml');
      expect(status).to.equal(1);
      expect(stdout.match(/^\S+: \w+/gm)).to.deep.equal([
        'bad.xml:2:7: error',
        'bad.xml:3:1: error',
        'shelf.xml: valid',
      ]);
      expect(stdout).to.include('  <book year="1"/>\n  ^');
      expect(stderr).to.equal('gone.xml: error: Cannot read it: no such file or directory\n');
    });

    it('can skip what is unknown, and forgive what is not quite XML', () => {
      const sloppy = `<shelf owner="Ada">${BOOK.replace('Emma', 'Sense & Sensibility')}</shelf>`;
      expect(run('validate shelf.xsd - --no-strict', sloppy).status).to.equal(1);
      expect(run('validate shelf.xsd - --no-strict --forgiving', sloppy)).to.include({
        status: 0,
        stdout: '<stdin>: valid\n',
      });
    });

    it('loads legacy decorators as the tsconfig.json beside them says', () => {
      put('old/tsconfig.json', '{ "compilerOptions": { "experimentalDecorators": true } }');
      put('old/package.json', '{}');
      put(
        'old/model.ts',
        `import { Root } from 'xml-persister';
        const LegacyOnly = (_prototype: object, key: string) => { if (key !== 'size') throw new Error('standard'); };
        @Root('shelf') export class Shelf { @LegacyOnly size?: number; }`,
      );
      expect(run('validate old/model.ts -', '<shelf/>')).to.include({ stderr: '', status: 0 });
    });

    it('says in its help that it checks less than XSD does', () => {
      expect(run('validate --help').stdout).to.match(/less than full XSD\s+validation[^]*Examples:/);
    });
  });

  describe('to-json', () => {
    it('streams the records at a path as JSON Lines', () => {
      const { stdout, stderr } = run('to-json shelf.xsd - --at shelf/book', `<shelf>${BOOK}${BOOK}</shelf>`);
      expect([stdout, stderr]).to.deep.equal([`${JSON.stringify(EMMA)}\n`.repeat(2), '']);
    });

    it('names the flag for an encoding that the document does not declare', () => {
      put('old.xml', Buffer.from(`<shelf>${BOOK.replace('Emma', 'Émile')}</shelf>`, 'latin1'));
      expect(run('to-json shelf.xsd old.xml').stderr).to.include('--encoding windows-1252');
      expect(run('to-json shelf.xsd old.xml --encoding windows-1252').stdout).to.include('Émile');
    });

    it('prints the records that come before an error', () => {
      const { status, stdout } = run('to-json shelf.xsd - --at shelf/book', `<shelf>${BOOK}<book/></shelf>`);
      expect([status, JSON.parse(stdout)]).to.deep.equal([1, EMMA]);
    });

    it('leaves the output as it was if the document breaks off', () => {
      put('books.jsonl', 'old');
      const before = fs.readdirSync(project.folder);
      const { status, stderr } = run('to-json shelf.xsd - --at shelf/book -o books.jsonl', `<shelf>${BOOK}<book`);
      expect([status, get('books.jsonl'), fs.readdirSync(project.folder)]).to.deep.equal([1, 'old', before]);
      expect(stderr).to.match(/^<stdin>:1:\d+: error/);
    });

    it('ends quietly when its reader does', async () => {
      put('big.xml', `<shelf>${BOOK.repeat(50_000)}</shelf>`);
      const child = spawn(process.execPath, [MAIN, 'to-json', 'shelf.xsd', 'big.xml', '--at', 'shelf/book'], {
        cwd: project.folder,
      });
      child.stdout.once('data', () => child.stdout.destroy());
      expect(await Promise.all([text(child.stderr), once(child, 'exit')])).to.deep.equal(['', [0, null]]);
    });

    it('shows progress on a terminal, and clears it', async () => {
      const args = [
        '--import',
        'data:text/javascript,process.stderr.isTTY=true',
        MAIN,
        'to-json',
        'shelf.xsd',
        'shelf.xml',
        '--at=shelf/book',
      ];
      const shown = await text(spawn(process.execPath, args, { cwd: project.folder }).stderr);
      expect(shown).to.equal('\r\x1b[K0 records, 0.0 MB (100%)\r\x1b[K');
    });
  });

  describe('given bad input', () => {
    const CASES = {
      'generate package.json': 'package.json:1:1: error',
      'generate node_modules': 'node_modules: error: Cannot read it',
      'generate shelf.xsd -o shelf.xml/model.ts': 'shelf.xml/model.ts: error: Cannot write it',
      'xsd gone.ts': 'gone.ts: error: Cannot load it: no such file',
      'xsd empty.js': 'empty.js: error: Cannot load it: The module exports no class',
      'xsd broken.ts': 'broken.ts: error: Cannot load it',
      'to-json shelf.xsd gone.xml --at shelf/book': 'gone.xml: error: Cannot read it',
      'to-json shelf.xsd shelf.xml --at book': 'The elements there are: shelf.',
    };
    for (const [line, message] of Object.entries(CASES)) {
      it(`gives one message and status 1 for: ${line}`, () => {
        put('empty.js', '');
        put('broken.ts', 'class {');
        const { status, stderr } = run(line);
        expect(stderr)
          .to.include(message)
          .and.not.match(/^\s+at /m);
        expect(status).to.equal(1);
      });
    }

    for (const line of [
      '',
      'generat',
      'generate shelf.xsd --decorators new',
      'generate shelf.xsd --map x',
      'generate - -',
      'generate shelf.xsd -o shelf.xsd',
    ]) {
      it(`gives status 2 for: xml-persister ${line}`, () => {
        expect(run(line)).to.include({ status: 2, stdout: '' });
      });
    }
  });
});
