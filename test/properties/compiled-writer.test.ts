import { expect } from 'chai';
import fc from 'fast-check';
import {
  AnyElement,
  Attribute,
  Element,
  ElementList,
  Root,
  TreeStrategy,
  annotate,
  type Class,
  type PersisterOptions,
} from 'xml-persister';
import { Dice } from '../core/round-trip/dice.js';
import { Model } from '../core/round-trip/model.js';
import { RUNS, documents } from './documents.js';
import { Shelf } from './model.js';
import { canGenerateCode, described, general, outcome, persisterAt } from './outcome.js';

const THROWING_GETTER = Symbol('a getter that throws');
const WRONG_VALUES = [undefined, null, '\0', 'text', 7, {}, [], [null], [{}], new Map([[1, 2]]), THROWING_GETTER];

/** Each property of the object and of those below it, with its owner. */
function propertiesOf(value: unknown): [object, string][] {
  if (typeof value !== 'object' || value === null) return [];
  const own = Array.isArray(value) ? [] : Object.keys(value).map((key): [object, string] => [value, key]);
  return [...own, ...Object.values(value).flatMap(propertiesOf)];
}

function spoil(object: object, seed: number, value: unknown): void {
  const properties = propertiesOf(object);
  const [owner, key] = properties[((seed + 1) * 7919) % properties.length];
  const get = () => {
    if (value === THROWING_GETTER) throw new RangeError('not loaded');
    return value;
  };
  Object.defineProperty(owner, key, { get });
}

describe('the compiled writer', () => {
  before(function () {
    if (!canGenerateCode) this.skip();
  });

  for (const format of [{}, { indent: 0, selfClosing: false }]) {
    it(`gives the general writer's text or error, with the format ${JSON.stringify(format)}`, () => {
      const [reference, compiled] = [persisterAt('general', { format }), persisterAt('compiled', { format })];
      const errors = new Set<string>();
      const property = fc.property(documents, fc.nat(), fc.constantFrom(...WRONG_VALUES), (xml, seed, wrong) => {
        const shelf = general.safeRead(Shelf, xml, false).data;
        fc.pre(shelf !== undefined);
        expect(compiled.write(shelf!)).to.equal(reference.write(shelf!));
        spoil(shelf!, seed, wrong);
        const expected = outcome(() => reference.write(shelf!));
        expect(outcome(() => compiled.write(shelf!))).to.deep.equal(expected);
        if (expected.error) errors.add(expected.error.name);
      });
      fc.assert(property, RUNS);
      expect([...errors]).to.include.members(['PersistenceError', 'TransformError', 'ValueRequiredError']);
      expect(reference.counts.compiled).to.equal(0);
      expect(compiled.counts.compiled).to.be.above(2 * RUNS.numRuns);
    });
  }

  it("gives the general writer's text for random models", () => {
    let compiledBodies = 0;
    const property = fc.property(fc.noBias(fc.gen()), (generator) => {
      const model = new Model(new Dice(generator), false);
      const shape = model.shape(2);
      const type = (shape.type as () => Class)();
      const options: PersisterOptions = { strategy: new TreeStrategy({ types: model.types }) };
      const [reference, compiled] = [persisterAt('general', options), persisterAt('compiled', options)];
      for (let round = 0; round < 3; round++) {
        const object = shape.value() as object;
        expect(compiled.write(object, { type })).to.equal(reference.write(object, { type }));
      }
      compiledBodies += compiled.counts.compiled;
    });
    fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4), endOnFailure: true });
    expect(compiledBodies).to.be.above(RUNS.numRuns / 2);
  });

  it('writes objects of many shapes, with their inherited and hidden properties', () => {
    const keys = [...'abcdefghijkl'];
    class Sparse {}
    annotate(Sparse, Object.fromEntries(keys.map((key) => [key, Element({ type: Number, required: false })])) as any);
    Object.assign(Sparse.prototype, { a: 7 });
    const compiled = persisterAt('compiled');
    for (let count = 0; count < 100; count++) {
      const object = new Sparse();
      const present = keys.filter((_, index) => ((count * 37) >> index) & 1);
      for (const key of present) Object.defineProperty(object, key, { value: count, enumerable: key !== 'b' });
      expect(compiled.write(object)).to.equal(general.write(object));
    }
    expect(compiled.counts.compiled).to.be.above(50);
  });

  it('writes an object whose wildcard is empty as its document had it', () => {
    class Item {}
    annotate(Item, {
      a: Element({ type: String }),
      b: Element({ type: String }),
      rest: AnyElement(),
    } as any);
    class Items {}
    annotate(Items, { items: ElementList({ entry: 'item', type: Item, inline: true }) } as any, Root('items'));
    const items = [
      '<item><a>1</a><b>2</b></item>',
      '<item><b>2</b><a>1</a></item>',
      '<item xmlns:p="urn:p"><a>p:name</a><b>2</b></item>',
      '<item><a>1</a><other/><b>2</b></item>',
    ].join('');
    const compiled = persisterAt('compiled', { format: { indent: 0 } });
    for (const xml of [`<items>${items}${items}</items>`, `<items xmlns="urn:d">${items}</items>`]) {
      const object = general.read(Items, xml) as object;
      expect(compiled.write(object)).to.equal(persisterAt('general', { format: { indent: 0 } }).write(object));
    }
    expect(compiled.write(general.read(Items, `<items>${items}</items>`))).to.equal(`<items>${items}</items>`);
    expect(compiled.counts.compiled).to.be.above(3);
  });

  class Row {
    @Attribute({ required: false }) id?: string;
    @ElementList({ entry: 'cell', inline: true, required: false }) cells: string[] = [];
    @Element() total = 'sum';
  }
  @Root('table')
  class Table {
    @ElementList({ type: Row, inline: true }) rows = [new Row(), new Row(), new Row()];
    @Element() footer = 'end';
  }

  for (const key of ['id', 'cells', 'total']) {
    it(`names the field ${key} if its getter throws`, () => {
      const table = new Table();
      const cause = new RangeError('not loaded');
      Object.defineProperty(table.rows[2], key, {
        get() {
          throw cause;
        },
      });
      const compiled = persisterAt('compiled');
      expect(() => compiled.write(table))
        .to.throw()
        .that.includes({ reason: `Cannot write Row.${key}: not loaded`, path: `Table.rows[2].${key}`, cause });
      expect(compiled.counts.compiled).to.equal(2);
    });
  }

  /** The list of the second row is long enough to make a stream wait inside it. */
  function longTable(): Table {
    const table = new Table();
    table.rows[1].cells = Array.from({ length: 20_000 }, (_, count) => `c${count}`);
    return table;
  }

  it('goes on with the next field after a stream has made it wait', async () => {
    const compiled = persisterAt('compiled');
    compiled.write(new Table());
    const before = compiled.counts.compiled;
    const chunks = [];
    for await (const chunk of compiled.writeStream(longTable())) chunks.push(chunk);
    expect(chunks.length).to.be.above(2);
    expect(chunks.join('')).to.equal(general.write(longTable()));
    expect(compiled.counts.compiled - before).to.equal(4);
  });

  it('names the field that fails after a stream has made it wait', async () => {
    const compiled = persisterAt('compiled');
    const table = longTable();
    table.rows[1].total = undefined!;
    let length = 0;
    const consume = async () => {
      for await (const chunk of compiled.writeStream(table)) length += chunk.length;
    };
    expect(await consume().catch(described)).to.deep.equal(outcome(() => general.write(table)).error);

    expect(length).to.be.above(0);
    expect(compiled.counts.compiled).to.equal(1);
  });
});
