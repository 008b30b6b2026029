import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { BLOCKS, PAGES } from './markdown.js';

/** Inside the package, so that the examples can import it by name. */
const FOLDER = 'build/markdown';

const COMMAND = path.resolve('dist/esm/cli/main.js');

type Block = (typeof BLOCKS)[number];

const folderOf = ({ page }: Block) => path.join(FOLDER, page);
const fileOf = ({ fileName, line, language }: Block) => fileName ?? `line-${line}.${language}`;

/** Runs each `generate` command of a block whose input is on the page. */
function generateModules(block: Block): void {
  const cwd = folderOf(block);
  for (const [, words] of block.code.matchAll(/^npx xml-persister (generate [^#\n]*)/gm)) {
    const args = words.trim().split(/ +/);
    if (fs.existsSync(path.join(cwd, args[1]))) execFileSync(process.execPath, [COMMAND, ...args], { cwd });
  }
}

describe('the examples in the manual', () => {
  const scripts = BLOCKS.filter(({ language }) => language === 'ts' || language === 'js');
  const programs = scripts.filter(({ isFragment }) => !isFragment);
  let compiled: string;

  before(() => {
    for (const block of BLOCKS.filter((block) => block.fileName || programs.includes(block))) {
      fs.mkdirSync(folderOf(block), { recursive: true });
      fs.writeFileSync(path.join(folderOf(block), fileOf(block)), block.code);
    }
    const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: ['node'], skipLibCheck: true };
    fs.writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    BLOCKS.filter(({ language }) => language === 'sh').forEach(generateModules);
    compiled = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', FOLDER], {
      encoding: 'utf8',
    }).stdout;
  });

  it('compile under strict', () => {
    expect(programs).not.to.have.length(0);
    expect(compiled).to.equal('');
  });

  for (const block of programs) {
    it(`${block.place} runs, and prints what its comments say`, () => {
      const script = fileOf(block).replace(/\.ts$/, '.js');
      const output = execFileSync(process.execPath, [script], { cwd: folderOf(block), encoding: 'utf8' });
      const squeeze = (text: string) => text.replace(/\s+/g, '');
      // A comment after `console.log(…);`, on its line or on the lines below, is its output.
      for (const [, comment] of block.code.matchAll(/console\.log\(.*\);((?:[ \n] *\/\/.*)+)/g)) {
        expect(squeeze(output)).to.include(squeeze(comment.replace(/^ *\/\//gm, '')));
      }
    });
  }

  for (const { place, code } of scripts.filter(({ isFragment }) => isFragment)) {
    it(`${place}, a fragment, has no syntax error`, () => {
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
