import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Attribute, Commit, ElementList, Persister, Root } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';

const numRuns = Number(process.env.EDITING_RUNS ?? 400);
const seed = Number(process.env.EDITING_SEED ?? 1);

class Row {
  @Attribute({ type: Number }) size = 0;
}

@Root('table')
class Table {
  @ElementList({ entry: 'row', type: Row, inline: true, required: false }) rows: Row[] = [];
  @ElementList({ entry: 'cell', type: Number, inline: true, required: false }) cells: number[] = [];
}

/** Its entries are not in the order of the document. */
class RotatedTable extends Table {
  @Commit() rotate() {
    this.rows.push(...this.rows.splice(0, 1));
  }
}

const persister = new Persister();
const numbers = fc.array(fc.nat(3), { maxLength: 80, size: 'max' });
const edits = fc.array(
  fc.record({
    kind: fc.constantFrom('set', 'add', 'remove', 'move'),
    at: fc.nat(80),
    to: fc.nat(80),
    count: fc.constantFrom(1, 1, 2, 20),
  }),
  { maxLength: 4 },
);

const tableOf = (lines: string[]) => `<table>\n${lines.map((line) => `  ${line}\n`).join('')}</table>\n`;

describe('random edits of long lists', () => {
  it('keep with each object what the model does not know of it', () => {
    const property = fc.property(numbers, edits, (sizes, steps) => {
      const xml = tableOf(sizes.map((size, index) => `<row size="${size}" was="${index}"/>`));
      const document = openDocument(persister, Table, xml, false);
      const { rows } = document.value;
      const extras = new Map(rows.map((row, index) => [row, ` was="${index}"`]));
      for (const { kind, at, to, count } of steps) {
        if (kind === 'set' && rows[at]) rows[at].size = to;
        if (kind === 'add') rows.splice(at, 0, Object.assign(new Row(), { size: 100 }));
        if (kind === 'remove') rows.splice(at, count);
        if (kind === 'move') rows.splice(to, 0, ...rows.splice(at, count));
      }
      const expected = tableOf(rows.map((row) => `<row size="${row.size}"${extras.get(row) ?? ''}/>`));
      fc.pre(sizes.length > 0);
      assert.equal(document.toString(), expected);
    });
    fc.assert(property, { numRuns, seed });
  });

  it('change the right element where a callback has reordered the list', () => {
    const property = fc.property(fc.integer({ min: 2, max: 80 }), fc.nat(80), (count, at) => {
      const xml = tableOf(Array.from({ length: count }, (_, index) => `<row size="${index}"/>`));
      const document = openDocument(persister, RotatedTable, xml);
      const row = document.value.rows[at % count];
      const expected = xml.replace(`"${row.size}"`, '"100"');
      row.size = 100;
      assert.equal(document.toString(), expected);
    });
    fc.assert(property, { numRuns: numRuns / 4, seed });
  });

  it('rewrite no more plain values than were edited', () => {
    const property = fc.property(numbers, edits, (values, steps) => {
      fc.pre(values.length > 0);
      const document = openDocument(persister, Table, tableOf(values.map((value) => `<cell>+${value}</cell>`)));
      const { cells } = document.value;
      for (const { kind, at, to, count } of steps) {
        if (kind === 'set') cells.splice(at, 1, to % 4);
        if (kind === 'add') cells.splice(at, 0, to % 4);
        if (kind === 'remove') cells.splice(at, count);
        if (kind === 'move') cells.splice(to, 0, ...cells.splice(at, 1));
      }
      const lines = document.toString().split('\n').slice(1, -2);
      assert.equal(document.toString().replaceAll('+', ''), tableOf(cells.map((value) => `<cell>${value}</cell>`)));
      assert.ok(lines.filter((line) => !line.includes('+')).length <= steps.length);
    });
    fc.assert(property, { numRuns, seed });
  });
});
