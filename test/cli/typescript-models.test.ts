import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import ts from 'typescript';
import { useProject } from './project.js';

const withoutClosingLine = (stdout: string) => stdout.replace(/Only binding was checked.*\n$/, '');

const LEGACY = { experimentalDecorators: true };

const ROOT = `
  import { Root } from 'xml-persister';
  @Root('a') export class A {}`;

describe('a TypeScript model on the command line', () => {
  const project = useProject();
  const { run, put } = project;

  const configure = (compilerOptions: object, rest = {}) =>
    put('tsconfig.json', JSON.stringify({ compilerOptions, ...rest }));

  function read(model: string, xml: string): unknown {
    const { stdout, stderr } = run(`to-json ${model} -`, xml);
    expect(stderr).to.equal('');
    return JSON.parse(stdout);
  }

  /** Checks that a program prints the same when it is loaded as a model as when tsc has compiled it. */
  function expectSameAsTsc(program: string, options: object): void {
    const compilerOptions = { target: 'es2022', module: 'esnext', ...options };
    const source = `${ROOT}\n${program}`;
    const converted = ts.convertCompilerOptionsFromJson(compilerOptions, '.').options;
    put('compiled.js', ts.transpileModule(source, { compilerOptions: converted }).outputText);
    const expected = spawnSync(process.execPath, ['compiled.js'], { cwd: project.folder, encoding: 'utf8' });
    expect(expected.stderr).to.equal('');
    expect(expected.stdout).to.not.equal('');

    configure(compilerOptions);
    put('model.ts', source);
    const { stdout, stderr } = run('validate model.ts -', '<a/>');
    expect(stderr).to.equal('');
    expect(withoutClosingLine(stdout)).to.equal(`${expected.stdout}<stdin>: valid\n`);
  }

  it('binds private members, accessors and inherited fields under standard decorators', () => {
    put(
      'model.ts',
      `import { Attribute, Commit, Element, Root } from 'xml-persister';
      abstract class Item { @Attribute() id!: string; }
      @Root('book') export default class Book extends Item {
        declare id: string;
        @Element({ name: 'secret' }) #secret = '';
        @Element({ type: Number }) accessor pages = 0;
        @Element({ type: () => Book, required: false }) sequel?: Book;
        summary = '';
        @Commit() summarize() { this.summary = this.#secret + this.pages; }
      }`,
    );
    put('main.ts', `import Book from './model.js'; export const roots = [Book];`);
    const xml = '<book id="b"><secret>s</secret><pages>7</pages></book>';
    for (const model of ['model.ts', 'main.ts']) expect(read(model, xml)).to.include({ id: 'b', summary: 's7' });
  });

  it('binds definite and declared fields under legacy decorators, which an extended tsconfig.json asks for', () => {
    put('base.json', '{ /* shared */ "compilerOptions": { "experimentalDecorators": true, } }');
    configure({}, { extends: './base.json' });
    put(
      'model.ts',
      `import { Attribute, Element, Root } from 'xml-persister';
      @Root('book') export class Book {
        @Attribute({ type: String }) id!: string;
        @Element({ type: Number }) declare pages: number;
      }`,
    );
    expect(read('model.ts', '<book id="b"><pages>7</pages></book>')).to.deep.equal({ id: 'b', pages: 7 });
  });

  for (const [file, manifest] of [
    ['model.ts', '{ "type": "module" }'],
    ['model.ts', '{ "type": "commonjs" }'],
    ['model.mts', '{}'],
    ['model.cts', '{ "type": "module" }'],
    ['model.tsx', '{}'],
  ]) {
    it(`gives ${file} in the package ${manifest} the command's own copy of the library`, () => {
      put('package.json', manifest);
      put('same.mjs', `export { Persister } from 'xml-persister';`);
      put(
        file,
        `${ROOT}
        import { Persister } from 'xml-persister';
        import * as native from './same.mjs';
        console.log(Persister === native.Persister);`,
      );
      expect(withoutClosingLine(run(`validate ${file} -`, '<a/>').stdout)).to.equal('true\n<stdin>: valid\n');
    });
  }

  it('follows imports as TypeScript does', () => {
    configure({ paths: { '@names/*': ['./names/*'] } });
    put('names/index.ts', `export const enum Names { Root = 'shelf' } export interface Unused {}`);
    put('entry.json', '{ "name": "book" }');
    put('book.js', `throw new Error('left by an earlier build');`);
    put(
      'book.ts',
      `import { Element } from 'xml-persister';
      import { Shelf } from './model';
      export class Book { @Element({ type: () => Shelf, required: false }) shelf?: Shelf; }`,
    );
    put(
      'model.ts',
      `import { ElementList, Root } from 'xml-persister';
      import { Names, Unused } from '@names/index';
      import { Book } from './book.js';
      import entry from './entry.json' with { type: 'json' };
      const name = <string>await Promise.resolve(entry.name);
      @Root(Names.Root) export class Shelf implements Unused {
        @ElementList({ type: () => Book, entry: name, inline: true }) books!: Book[];
      }`,
    );
    expect(read('model.ts', '<shelf><book><shelf><book/></shelf></book></shelf>')).to.deep.equal({
      books: [{ shelf: { books: [{}] } }],
    });
  });

  it('loads a module that is written with require', () => {
    put(
      'model.cts',
      `import library = require('xml-persister');
      @library.Root('a') class A {}
      export = { A };`,
    );
    expect(read('model.cts', '<a/>')).to.deep.equal({});
  });

  it('leaves out the options of a tsconfig.json that does not include the model', () => {
    configure(LEGACY, { include: ['src'] });
    put('model.ts', `${ROOT} class B { @((_: unknown, context: object) => console.log(typeof context)) b = 1; }`);
    expect(run('validate model.ts -', '<a/>').stdout).to.match(/^object/);
  });

  for (const useDefineForClassFields of [true, false]) {
    describe(`with useDefineForClassFields ${useDefineForClassFields}`, () => {
      it('runs standard decorators as tsc does', () => {
        expectSameAsTsc(
          `const trace = (label: string) => (console.log('evaluate', label), (value: any, context: any): any => {
            const { kind, name, access = {} } = context;
            console.log('apply', label, kind, name, context.static, context.private, Object.keys(access).sort());
            context.metadata[label] = name;
            context.addInitializer(function (this: any) { console.log('initialize', label, typeof this); });
            const wrap = (inner: any) => function (this: any, ...args: any[]) {
              return label + inner.apply(this, args.map((arg) => label + arg));
            };
            const init = (initial: unknown) => (console.log('value', label), label + initial);
            if (kind === 'field') return init;
            if (kind === 'accessor') return { get: wrap(value.get), set: wrap(value.set), init };
            return kind === 'class' ? undefined : wrap(value);
          });
          const key = Symbol('key');
          class Base { @trace('base') inherited() { return 'i'; } }
          @trace('outer') @trace('inner') class All extends Base {
            @trace('a') @trace('b') field = 'f';
            @trace('c') definite!: string;
            @trace('d') static shared = 's';
            @trace('e') @trace('f') accessor auto = 'a';
            @trace('g') #field = 'p';
            @trace('h') accessor #auto = 'q';
            @trace('i') #method(text: string) { return this.inherited() + text; }
            @trace('j') get #pair() { return this.#field; }
            @trace('k') set #pair(text: string) { this.#field = text; }
            @trace('l') static create() { return new All(); }
            @trace('m') [key]() { return 'k'; }
            @trace('n') get 'quoted name'() { return 'n'; }
            accessor plain = 1;
            show() {
              this.#pair = this.#auto = this.auto = 'new';
              return [this.#pair, this.#auto, this.auto, this.#method('m'), this[key](), this['quoted name'], this.plain];
            }
          }
          const metadata = (All as any)[(Symbol as any).metadata];
          console.log(new All().show(), { ...new All() }, All.shared, All.name, Reflect.ownKeys(All.prototype).length);
          console.log({ ...metadata }, metadata.base);

          const subclass = (type: any): any => class Replaced extends type {};
          export @subclass class Original { static self() { return Original; } }
          const Anonymous = @trace('anonymous') class {};
          console.log(Original.name, Original.self().name, Anonymous.name);`,
          { useDefineForClassFields },
        );
      });

      it('runs legacy decorators as tsc does', () => {
        expectSameAsTsc(
          `const trace = (label: string) => (target: any, key?: any, third?: any): any => {
            console.log(label, typeof target, key, typeof third === 'object' ? Object.keys(third) : third);
            if (third?.value) return { ...third, value: () => label + third.value() };
          };
          const subclass = (type: any): any => class Replaced extends type {};
          @trace('outer') @subclass @trace('inner') abstract class All {
            @trace('a') static shared = 1;
            @trace('b') @trace('c') field = 2;
            @trace('d') definite!: string;
            @trace('e') declare declared: string;
            @trace('f') abstract missing: string;
            @trace('g') accessor auto = 3;
            constructor(@trace('h') public first = 4, @trace('i') second = 5) {}
            @trace('j') @trace('k') method(@trace('l') a?: string, @trace('m') @trace('n') b?: string) { return 'm'; }
            @trace('o') get self() { return All.name; }
          }
          const all = new (All as any)();
          console.log(Object.entries(all).sort(), all.method(), all.auto, all.self);`,
          { ...LEGACY, useDefineForClassFields },
        );
      });

      it('gives fields their values as tsc does', () => {
        expectSameAsTsc(
          `class Base { kept = 'base'; set watched(value: number) { console.log('set', value); } }
          class Derived extends Base { kept!: string; watched = 1; absent?: string; #copy = this.watched; last = this.#copy; }
          class Explicit extends Base { own = 2; constructor() { console.log('before'); super(); console.log(this.own); } }
          console.log({ ...new Derived() }, { ...new Explicit() });`,
          { useDefineForClassFields },
        );
      });
    });
  }

  it('keeps a decorated class merged with its interface and its namespace', () => {
    expectSameAsTsc(
      `const mark = (..._: unknown[]) => {};
      export interface Merged { extra: string }
      @mark export class Merged {}
      export namespace Merged { @mark export class Inner {} }
      console.log(Merged.name, Merged.Inner.name);`,
      {},
    );
  });

  for (const [fault, source, message] of [
    ['a syntax error', '\nclass {', /model\.ts:2:6/],
    ['a missing import', `import './gone.js';`, /Cannot find module '.\/gone\.js'/],
    ['an error that it throws', `throw new Error('Not today');`, /Cannot load it: Not today/],
    ['a decorator on a declared field', 'class A { @A declare a: string }', /only with experimentalDecorators/],
  ] as const) {
    it(`reports ${fault}`, () => {
      put('model.ts', source);
      const { status, stderr } = run('xsd model.ts');
      expect(stderr).to.match(message);
      expect(status).to.equal(1);
    });
  }
});
