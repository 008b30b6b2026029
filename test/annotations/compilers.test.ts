// What only one way of compiling can show. Each model here is compiled by the test itself.
import { expect } from 'chai';
import fs from 'node:fs';
import ts from 'typescript';
import { PersistenceError, Persister, type Class } from 'xml-persister';
import { MODE } from '../support/binding.js';
import { fails } from '../support/fails.js';

const persister = new Persister({ format: { indent: 0 } });
let count = 0;

async function compile(options: ts.CompilerOptions, members: string): Promise<Class<Record<string, unknown>>> {
  const source = `import { Attribute, Commit, Element, ElementList, Signature, Text } from 'xml-persister';
    class Author { @Text({ type: String }) name; }
    enum Level { Low, High }
    export default class Book { ${members} }`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, strict: true, ...options };
  const file = new URL(`model-${++count}.js`, import.meta.url);
  fs.writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return (await import(file.href)).default;
}

if (MODE === 'standard') {
  describe('standard decorators', () => {
    it('reach #private fields, accessors and methods', async () => {
      const Book = await compile(
        {},
        `@Attribute({ type: Number }) #id = 0;
         @ElementList({ entry: 'tag', inline: true }) accessor #tags = new Set();
         @Commit #count() { this.#id += this.#tags.size; }`,
      );
      expect(persister.write(persister.read(Book, '<book id="1"><tag>a</tag></book>'))).to.equal(
        '<book id="2"><tag>a</tag></book>',
      );
    });
  });
} else {
  describe('legacy decorators with emitted metadata', () => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };

    it('take the type from the field', async () => {
      const Book = await compile(
        options,
        `@Attribute() id!: number; @Attribute() big!: bigint; @Attribute() sold!: boolean; @Attribute() code?: string;
         @Attribute() level!: Level; @Element() author!: Author; @Attribute() inferred = 0;`,
      );
      const xml = '<b id="1" big="2" sold="0" code="07" level="1" inferred="3"><author>a</author></b>';
      expect(persister.read(Book, xml)).to.deep.equal({
        id: 1,
        big: 2n,
        sold: false,
        code: '07',
        level: 1,
        author: { name: 'a' },
        inferred: 3,
      });
    });

    it('ask for a type where the metadata says nothing', async () => {
      const Book = await compile(options, '@Element() pages!: number | null;');
      fails(() => persister.read(Book, '<book/>'), PersistenceError, 'Book.pages', '{ type:');
    });

    it('point an array under @Element to @ElementList', async () => {
      const Book = await compile(options, '@Element() tags!: string[];');
      fails(() => persister.read(Book, '<book/>'), PersistenceError, 'Book.tags', '@ElementList');
    });
  });

  describe('legacy decorators with no metadata', () => {
    const options = { experimentalDecorators: true, useDefineForClassFields: false };

    it('take the type from the option, or from the initial value', async () => {
      const Book = await compile(
        options,
        '@Attribute() id = 0; @Attribute({ type: Boolean }) sold!: boolean; @ElementList() tags!: string[];',
      );
      expect(persister.read(Book, '<b id="1" sold="1"><tags/></b>')).to.deep.equal({ id: 1, sold: true, tags: [] });
    });

    it('refuse a field that has neither, and show the fix', async () => {
      const Book = await compile(options, '@Element() title!: string;');
      fails(() => persister.read(Book, '<book/>'), PersistenceError, 'Book.title', '{ type: String }');
    });
  });
}
