import { expect } from 'chai';
import { Attribute, ElementList, Root, annotate, dataClasses, type Class } from 'xml-persister';
import { modelOf, rootWith, schema, sequence, type } from '../generate/schemas.js';
import { canGenerateCode, general, persisterAt } from './outcome.js';

const COUNT = 40;

function readRows<T>(rowType: Class<T>, row = '<row id="a"/>', persister = persisterAt('compiled')): T[] {
  class Table {
    rows!: T[];
  }
  const rows = ElementList({ type: rowType as Class<object>, entry: 'row', inline: true });
  annotate(Table, { rows: rows as never }, Root('table'));
  return persister.read(Table, `<table>${row.repeat(COUNT)}</table>`).rows;
}

describe('dataClasses', () => {
  let constructions = 0;
  beforeEach(() => (constructions = 0));

  class Row {
    @Attribute() id!: string;
    @Attribute({ required: false }) unit: string = 'kg';
    @ElementList({ entry: 'tag', inline: true, required: false }) tags: string[] = [];
    zero = -0;
    constructor() {
      constructions++;
    }
  }
  dataClasses([Row]);

  for (const row of ['<row id="a"/>', '<row id="a" unit="g"><tag>x</tag><tag>y</tag></row>']) {
    it(`makes of ${row} what the constructor would, without running it`, () => {
      const rows = readRows(Row, row);
      if (canGenerateCode) expect(constructions).to.be.below(10);
      const expected = readRows(Row, row, general);
      expect(rows.map(Object.getOwnPropertyDescriptors)).to.deep.equal(expected.map(Object.getOwnPropertyDescriptors));
      expect(rows.map(Object.keys)).to.deep.equal(expected.map(Object.keys));
      for (const object of rows) expect(Object.getPrototypeOf(object)).to.equal(Row.prototype);
    });

    it(`gives each ${row} a list of its own`, () => {
      expect(new Set(readRows(Row, row).map(({ tags }) => tags)).size).to.equal(COUNT);
    });
  }

  it('does not hold for a subclass', () => {
    class NumberedRow extends Row {
      serial = constructions;
    }
    expect(new Set(readRows(NumberedRow).map(({ serial }) => serial)).size).to.equal(COUNT);
  });

  const makers = { 'a list with entries': () => ['a'], 'a map': () => new Map(), 'a date': () => new Date(0) };
  for (const [title, create] of Object.entries(makers)) {
    it(`runs the constructor of a class whose initial value is ${title}`, () => {
      class Holder {
        @Attribute() id!: string;
        held = create();
      }
      dataClasses([Holder]);
      const values = readRows(Holder).map(({ held }) => held);
      expect(new Set(values).size).to.equal(COUNT);
      expect(values.at(-1)).to.deep.equal(create());
    });
  }

  it('is in a generated module from five classes on, and names them all', () => {
    const codeWith = (names: string[]) => {
      const children = names.map((name) => `<xs:element name="a${name}" type="${name}"/>`).join('');
      const types = names.map((name) => type(name, sequence('x', 'y'))).join('');
      return modelOf(schema(rootWith(`<xs:sequence>${children}</xs:sequence>`) + types)).code;
    };
    expect(codeWith(['A', 'B', 'C'])).not.to.include('dataClasses');
    const [, listed] = /^dataClasses\(\[([^\]]*)\]\);$/m.exec(codeWith(['A', 'B', 'C', 'D']))!;
    expect(listed.match(/\w+/g)).to.have.members(['R', 'A', 'B', 'C', 'D']);
  });
});
