// The plugin's hooks, called as Vite calls them. The toolchain matrix has Vite and Vitest themselves.
import { expect } from 'chai';
import fs from 'node:fs';
import { SourceMap, createRequire } from 'node:module';
import { write } from 'xml-persister';
import { xmlPersister } from 'xml-persister/vite';

const BOOK = `import { Attribute, ElementList, Root } from 'xml-persister';

@Root('book')
export default class Book {
  @Attribute({ type: Number }) #id = 7;
  @ElementList({ entry: 'tag', inline: true }) accessor tags = ['spies'];
  describe() {
    return 'a marked line';
  }
}`;

let count = 0;

/** Writes a transformed module beside the virtual one that it imports, and loads it. */
async function load(source: string, plugin = xmlPersister()) {
  const name = `lowered-${++count}`;
  const { code } = plugin.transform(source, '/app/book.ts')!;
  const linked = code.replace(/(?<=from ')xml-persister:[^']*/, (id) => {
    fs.writeFileSync(new URL(`${name}-runtime.js`, import.meta.url), plugin.load(plugin.resolveId(id)!)!);
    return `./${name}-runtime.js`;
  });
  const file = new URL(`${name}.js`, import.meta.url);
  fs.writeFileSync(file, linked);
  return import(file.href);
}

describe('the Vite plugin', () => {
  const { transform } = xmlPersister();
  const required: typeof xmlPersister = createRequire(import.meta.url)('xml-persister/vite').xmlPersister;

  for (const [loader, create] of Object.entries({ import: xmlPersister, require: required })) {
    it(`makes a module with standard decorators run, when loaded by ${loader}`, async () => {
      const { default: Book } = await load(BOOK, create());
      expect(Book.name).to.equal('Book');
      expect(write(new Book(), { format: { indent: 0 } })).to.equal('<book id="7"><tag>spies</tag></book>');
    });
  }

  it("compiles other libraries' decorators too", async () => {
    const { Counter } = await load(`
      const doubled = () => (value) => 2 * value;
      export class Counter { @doubled count = 2; }`);
    expect(new Counter().count).to.equal(4);
  });

  it('keeps a static member that is called name', async () => {
    const { Plain, Named } = await load(`
      const marked = () => {};
      @marked export class Plain {}
      @marked export class Named { static name() { return 'own'; } }`);
    expect([Plain.name, Named.name()]).to.deep.equal(['Plain', 'own']);
  });

  it('maps each line back to its source', () => {
    const { code, map } = transform(BOOK, '/app/book.ts')!;
    const lineOf = (text: string) => text.split('\n').findIndex((line) => line.includes('a marked line'));
    const entry = new SourceMap(JSON.parse(map)).findEntry(lineOf(code), 20);
    expect(entry).to.include({ originalSource: '/app/book.ts', originalLine: lineOf(BOOK) });
  });

  it('takes scripts of every kind, also with a query', () => {
    for (const id of ['/a.js', '/a.mts', '/a.tsx', '/a.ts?v=1', '/A.vue?vue&type=script&lang.ts']) {
      expect(transform(BOOK, id), id).to.have.property('code');
    }
  });

  it('leaves alone dependencies, other files, and scripts with no decorators', () => {
    expect(transform(BOOK, '/app/node_modules/books/index.js')).to.equal(undefined);
    expect(transform('@media print { .class {} }', '/app/style.css')).to.equal(undefined);
    expect(transform('// @ts-ignore\nexport class Book {}', '/app/book.ts')).to.equal(undefined);
  });

  it('leaves to Vite a script that it cannot parse, unless a line of it starts with a decorator', () => {
    expect(transform('// @flow\nclass Book { pages: number }', '/app/book.js')).to.equal(undefined);
    expect(() => transform('class Book {\n  @Element() pages: number }', '/app/book.js')).to.throw(SyntaxError);
  });
});
