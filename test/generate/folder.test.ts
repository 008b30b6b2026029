import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { generate, type GenerateOptions, type Input } from 'xml-persister/generate';
import { compileFiles, load } from './compile.js';
import { derived, holding, persister, schema, sequence, type } from './schemas.js';

const include = (...names: string[]) => names.map((name) => `<xs:include schemaLocation="${name}.xsd"/>`).join('');
const child = (name: string, ofType: string) =>
  `<xs:sequence><xs:element name="${name}" type="${ofType}" minOccurs="0"/></xs:sequence>`;
const code = (name: string, base: string) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}"><xs:enumeration value="on"/></xs:restriction></xs:simpleType>`;

/** Each of `a` and `b` extends a class of the other, and uses a simple type of the other. */
const TANGLE = [
  schema(include('a', 'b') + holding('A'), '', 'main.xsd'),
  schema(
    `${include('b') + code('ACode', 'xs:token')}
    ${type('A', `${child('b', 'B')}<xs:attribute name="code" type="BCode"/>`)}
    ${derived('BigB', 'extension', 'B', '<xs:sequence><xs:any namespace="##other" processContents="lax" minOccurs="0"/></xs:sequence>')}`,
    '',
    'a.xsd',
  ),
  schema(
    include('a') +
      code('BCode', 'ACode') +
      type('B', child('a', 'A')) +
      derived('BigA', 'extension', 'A', child('code', 'ACode')),
    '',
    'b.xsd',
  ),
];

const TANGLED_XML =
  '<r><item xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ' +
  'xsi:type="BigA" code="on"><b xsi:type="BigB"><a/></b><code>on</code></item></r>';

function sourcesOf(inputs: Input[], options?: GenerateOptions): Record<string, string> {
  const { code, modules } = generate(inputs, { ...options, split: true });
  return { ...Object.fromEntries(modules.map(({ name, code }) => [name, code])), 'index.ts': code };
}

/** Runs a program in a process of its own, so that nothing is loaded yet. */
function run(folder: string, program: string, type = 'module') {
  return spawnSync(process.execPath, [`--input-type=${type}`, '-e', program], { cwd: folder, encoding: 'utf8' });
}

const roundTrip = (xml: string) => `
  const persister = new Persister({ validation: 'full', format: { indent: 0 } });
  process.stdout.write(persister.write(persister.read(roots, ${JSON.stringify(xml)})));`;

describe('a module for each schema file', () => {
  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`loads whichever module comes first (${decorators})`, () => {
      const sources = sourcesOf(TANGLE, { decorators });
      expect(Object.keys(sources)).to.include.members(['main.ts', 'a.ts', 'b.ts', 'index.ts']);
      const folder = compileFiles(sources, decorators);
      for (const first of Object.keys(sources)) {
        const { stdout, stderr } = run(
          folder,
          `await import('./${first.replace(/ts$/, 'js')}');
          const { roots } = await import('./index.js');
          const { Persister } = await import('xml-persister');${roundTrip(TANGLED_XML)}`,
        );
        expect(stdout, `${first}: ${stderr}`).to.equal(TANGLED_XML);
      }
    });
  }

  it('loads whichever module comes first as CommonJS, compiled one file at a time', () => {
    const sources = sourcesOf(TANGLE, { decorators: 'legacy', importExtension: 'none' });
    const folder = path.resolve(fs.mkdtempSync('build/generated-'));
    const compilerOptions = {
      ...{ module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2021 },
      ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
    };
    fs.writeFileSync(path.join(folder, 'package.json'), '{}');
    fs.mkdirSync(path.join(folder, 'node_modules'));
    fs.symlinkSync(process.cwd(), path.join(folder, 'node_modules/xml-persister'), 'junction');
    for (const [name, source] of Object.entries(sources)) {
      fs.writeFileSync(path.join(folder, name.replace(/ts$/, 'js')), ts.transpile(source, compilerOptions));
    }
    for (const first of Object.keys(sources)) {
      const program = `require('./${path.basename(first, '.ts')}');
        const { roots } = require('./index');
        const { Persister } = require('xml-persister');${roundTrip(TANGLED_XML)}`;
      const { stdout, stderr } = run(folder, program, 'commonjs');
      expect(stdout, `${first}: ${stderr}`).to.equal(TANGLED_XML);
    }
    fs.rmSync(folder, { recursive: true });
  });

  it("exports each file's types from its module, and all from the index", async () => {
    const folder = compileFiles(sourcesOf(TANGLE));
    expect(await load(folder, 'a')).to.have.all.keys('A', 'ACode', 'BigB');
    expect(await load(folder, 'b')).to.have.all.keys('B', 'BCode', 'BigA');
    expect(Object.keys(await load(folder, 'index'))).to.have.members([
      'A',
      'ACode',
      'B',
      'BCode',
      'BigA',
      'BigB',
      'R',
      'roots',
    ]);

    const ofRoot = `import { R } from './main.js'; import { Persister } from 'xml-persister'; const roots = [R];`;
    expect(run(folder, ofRoot + roundTrip(TANGLED_XML)).stdout).to.equal(TANGLED_XML);
    const alone = `import { A } from './a.js'; import { read } from 'xml-persister'; read(A, '<a/>');`;
    expect(run(folder, alone).stderr).to.include('Import the index of its folder');
  });

  it('needs nothing but imports where modules only hold each other', async () => {
    const inputs = [
      schema(include('b') + type('A', child('b', 'B')) + holding('A'), '', 'a.xsd'),
      schema(type('B', child('a', 'A')), '', 'b.xsd'),
    ];
    const sources = sourcesOf(inputs, { decorators: 'legacy' });
    expect(sources).to.have.all.keys('a.ts', 'b.ts', 'index.ts');
    const { roots } = await load(compileFiles(sources, 'legacy'), 'index');
    expect(persister.write(persister.read(roots, '<r><item><b><a/></b></item></r>'))).to.equal(
      '<r><item><b><a/></b></item></r>',
    );
  });

  it('gives the files names that no file system or tool mistakes', () => {
    const paths = ['v1/Types.xsd', 'v2/types.xsd', 'index.xsd', '_links.xsd', 'a b.d.xsd'];
    const inputs = paths.map((name, index) => schema(type(`T${index}`, sequence('a')), '', name));
    expect(sourcesOf(inputs)).to.have.all.keys(
      'Types.ts',
      'types2.ts',
      'index2.ts',
      'links.ts',
      'a-b-d.ts',
      'index.ts',
    );
  });

  it('has the services of a WSDL in the index', async () => {
    const content = fs.readFileSync('test/soap/fixtures/library.wsdl');
    const { services, FindBooks } = await load(compileFiles(sourcesOf([{ name: 'library.wsdl', content }])), 'index');
    expect(services.Library.Soap11.operations.findBooks.input.body).to.equal(FindBooks);
  });
});
