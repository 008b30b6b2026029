import { expect } from 'chai';
import fc from 'fast-check';
import { Attribute, Element, ElementList, Persister, Root } from 'xml-persister';
import { XSI, make } from '../support/binding.js';
import { RUNS } from './documents.js';
import { persisterAt } from './outcome.js';

class Row {
  @Attribute('名𠮷') wide!: string;
  @Attribute() plain!: string;
  @Element({ name: 'é𠮷', nillable: true }) first!: string | null;
  @Element({ nillable: true }) second!: string | null;
}
@Root('表')
class Table {
  @Attribute() title!: string;
  @ElementList({ entry: 'row', type: Row, inline: true }) rows!: Row[];
}

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The document, put together with no buffer. */
function textOf({ title, rows }: Table): string {
  const isShared = rows.flatMap(({ first, second }) => [first, second]).filter((text) => text === null).length > 1;
  const element = (name: string, text: string | null) =>
    text === null ? `<${name}${isShared ? '' : ` ${XSI}`} xsi:nil="true"/>` : `<${name}>${escaped(text)}</${name}>`;
  const row = ({ wide, plain, first, second }: Row) =>
    `<row 名𠮷="${escaped(wide)}" plain="${escaped(plain)}">${element('é𠮷', first)}${element('second', second)}</row>`;
  return `<表${isShared ? ` ${XSI}` : ''} title="${escaped(title)}">${rows.map(row).join('')}</表>`;
}

// Short texts, long ones and those of several blocks each take a way of their own into the buffer.
const text = fc
  .tuple(
    fc.string({ unit: fc.constantFrom(...'aa&<éÿĀ日😀'), minLength: 1, maxLength: 4 }),
    fc.constantFrom(1, 1, 1, 15, 60, 1100),
  )
  .map(([part, count]) => part.repeat(count));
const nillable = fc.option(text, { freq: 8 });
const row = fc.record({ wide: text, plain: text, first: nillable, second: nillable }).map((row) => make(Row, row));

/** A long run of short texts, which fills the buffer to about where it is flushed. */
const filler = (count: number) =>
  Array.from({ length: count }, () => make(Row, { wide: '日', plain: 'é', first: '😀'.repeat(15), second: 'x' }));

const tables = fc
  .tuple(text, fc.array(row, { maxLength: 3 }), fc.integer({ min: 300, max: 400 }), fc.array(row, { maxLength: 6 }))
  .map(([title, before, count, after]) => make(Table, { title, rows: [...before, ...filler(count), ...after] }));

describe('the output buffer', () => {
  const format = { indent: 0 };
  const runs = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4), endOnFailure: true };

  for (const tier of ['general', 'compiled'] as const) {
    it(`keeps wide characters in place across flushes and the move of xsi, in the ${tier} tier`, () => {
      const persister = persisterAt(tier, { format });
      fc.assert(
        fc.property(tables, (table) => persister.write(table) === textOf(table)),
        runs,
      );
    });
  }

  it('splits no character between the chunks of a stream', async () => {
    const persister = new Persister({ format });
    const property = fc.asyncProperty(tables, async (table) => {
      const chunks: Buffer[] = [];
      for await (const chunk of persister.writeStream(table)) chunks.push(Buffer.from(chunk));
      expect(persister.read(Table, Buffer.concat(chunks))).to.deep.equal(table);
    });
    await fc.assert(property, { ...runs, numRuns: Math.ceil(RUNS.numRuns / 16) });
  });

  it('leaves nothing of a failed document in the next', () => {
    const persister = new Persister({ format });
    expect(() => persister.write(make(Table, { title: '日本😀\0', rows: filler(1) }))).to.throw('Table.title');
    const table = make(Table, { title: 'plain', rows: filler(1) });
    expect(persister.write(table)).to.equal(textOf(table));
  });
});
