import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { PAGES, blocksOf } from './markdown.js';

/** Inside the package, so that the examples can import it by name. */
const FOLDER = 'build/markdown';

describe('the examples in the manual', () => {
  const blocks = ['ts', 'js'].flatMap((language) => blocksOf(language).map((block) => ({ ...block, language })));
  const programs = blocks.filter(({ isFragment }) => !isFragment);
  let compiled: string;

  before(() => {
    fs.mkdirSync(FOLDER, { recursive: true });
    for (const { name, language, code } of programs) fs.writeFileSync(`${FOLDER}/${name}.${language}`, code);
    const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: ['node'], skipLibCheck: true };
    fs.writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    compiled = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', FOLDER], {
      encoding: 'utf8',
    }).stdout;
  });

  it('compile under strict', () => {
    expect(programs).not.to.have.length(0);
    expect(compiled).to.equal('');
  });

  for (const { title, name, code } of programs) {
    it(`${title} runs, and prints what its comments say`, () => {
      const output = execFileSync(process.execPath, [`${name}.js`], { cwd: FOLDER, encoding: 'utf8' });
      const squeeze = (text: string) => text.replace(/\s+/g, '');
      // A comment after `console.log(…);`, on its line or on the lines below, is its output.
      for (const [, comment] of code.matchAll(/console\.log\(.*\);((?:[ \n] *\/\/.*)+)/g)) {
        expect(squeeze(output)).to.include(squeeze(comment.replace(/^ *\/\//gm, '')));
      }
    });
  }

  for (const { title, code } of blocks.filter(({ isFragment }) => isFragment)) {
    it(`${title}, a fragment, has no syntax error`, () => {
      expect(ts.transpileModule(code, { reportDiagnostics: true }).diagnostics).to.deep.equal([]);
    });
  }
});

describe('the links in the manual', () => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  for (const { file, text } of PAGES) {
    it(`of ${file} lead somewhere`, () => {
      const prose = text.replace(/^```[^]*?^```$/gm, '');
      const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, target, anchor]) => {
        const linked = target ? path.join(path.dirname(file), target) : file;
        return !fs.existsSync(linked) || (anchor && !anchorsOf(fs.readFileSync(linked, 'utf8')).includes(anchor));
      });
      expect(broken.map(([link]) => link)).to.deep.equal([]);
    });
  }
});
