import { expect } from 'chai';
import fc from 'fast-check';
import { Element, ElementList, Persister, parseXml } from 'xml-persister';
import { RUNS, anyDocument, damaged, documents } from './documents.js';
import { Shelf } from './model.js';
import { described, general, outcome } from './outcome.js';

const persister = new Persister();

describe('properties of reading', () => {
  it('has documents that bind, documents that do not, and documents that are ill-formed', () => {
    const names = fc
      .sample(anyDocument, RUNS.numRuns > 400 ? 400 : RUNS)
      .map((xml) => outcome(() => persister.read(Shelf, xml)).error?.name);
    expect(names.filter((name) => !name).length).to.be.above(60);
    expect(names).to.include.members(['XmlSyntaxError', 'ElementError', 'TransformError', 'ValueRequiredError']);
  });

  it('refuses, strict or not, whatever parseXml refuses, with the same error', () => {
    fc.assert(
      fc.property(damaged, fc.boolean(), (xml, strict) => {
        const { error } = outcome(() => parseXml(xml));
        const read = outcome(() => persister.read(Shelf, xml, strict));
        if (error) expect(read.error).to.deep.equal(error);
        else expect(read.error?.name).not.to.equal('XmlSyntaxError');
      }),
      RUNS,
    );
  });

  it('gives a result or a PersistenceError for any bytes', () => {
    const flips = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    fc.assert(
      fc.property(documents, fc.constantFrom('utf8', 'utf16le', 'latin1'), flips, (xml, encoding, changes) => {
        const bytes = Buffer.from(xml, encoding);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        expect(outcome(() => persister.read(Shelf, bytes))).to.have.any.keys('value', 'error');
      }),
      RUNS,
    );
  });

  it('gives the same objects from a tree as from its text', () => {
    fc.assert(
      fc.property(documents, fc.boolean(), (xml, strict) => {
        const tree = outcome(() => parseXml(xml)).value;
        fc.pre(!!tree);
        const [fromTree, fromText] = [tree!, xml].map((source) => outcome(() => persister.read(Shelf, source, strict)));
        expect(fromTree.value).to.deep.equal(fromText.value);
        expect([fromTree.error?.name, fromTree.error?.path]).to.deep.equal([
          fromText.error?.name,
          fromText.error?.path,
        ]);
      }),
      RUNS,
    );
  });

  it('reads back what it has written, as a tree and as objects', () => {
    fc.assert(
      fc.property(anyDocument, (xml) => {
        const tree = outcome(() => parseXml(xml)).value;
        if (tree) expect(parseXml(persister.write(tree))).to.deep.equal(tree);
        const shelf = outcome(() => persister.read(Shelf, xml, false)).value;
        // A null that is not nillable is written as nothing.
        if (shelf && !/nil=/.test(xml)) expect(persister.read(Shelf, persister.write(shelf))).to.deep.equal(shelf);
      }),
      RUNS,
    );
  });
});

describe('properties of the fast path', () => {
  it('is taken by one of the two persisters that are compared, and not by the other', () => {
    // A value that fails in a plan is read a second time, by the general path.
    let reads = 0;
    const counted = { read: (text: string) => (text === 'bad' && ++reads ? JSON.parse(text) : text), write: String };
    class Row {
      @Element({ type: counted }) cell!: string;
    }
    class Table {
      @ElementList({ type: Row, inline: true }) rows!: Row[];
    }
    const xml = `<table>${'<row><cell>a</cell></row>'.repeat(200)}<row><cell>bad</cell></row></table>`;
    outcome(() => general.read(Table, xml));
    expect(reads).to.equal(1);
    outcome(() => persister.read(Table, xml));
    expect(reads).to.be.above(2);
  });

  it('names the field whose setter throws, however many objects have been made before', () => {
    class Row {
      @Element() before!: string;
      @Element()
      set cell(text: string) {
        if (text === 'bad') throw new Error('refused');
      }
      get cell() {
        return '';
      }
    }
    class Table {
      @ElementList({ type: Row, inline: true }) rows!: Row[];
    }
    const row = (text: string) => `<row><before/><cell>${text}</cell></row>`;
    const { error } = outcome(() => persister.read(Table, `<table>${row('a').repeat(500)}${row('bad')}</table>`));
    expect(error).to.include({ reason: 'Row.cell cannot be set: refused', path: '/table/row[501]' });
  });

  it('gives the same objects, errors and skipped nodes as the general path', () => {
    const all = (using: Persister, xml: string, strict: boolean) => {
      const skipped: unknown[] = [];
      const { data, errors } = using.safeRead(Shelf, xml, { strict, onUnknown: (node) => skipped.push(node) });
      return [outcome(() => using.read(Shelf, xml, strict)), data, errors?.map(described), skipped];
    };
    fc.assert(
      fc.property(anyDocument, fc.boolean(), (xml, strict) => {
        // Plans are made for the prefixes and quotes that keep coming.
        for (let round = 0; round < 3; round++) outcome(() => persister.read(Shelf, xml, false));
        expect(all(persister, xml, strict)).to.deep.equal(all(general, xml, strict));
      }),
      { ...RUNS, numRuns: 2 * RUNS.numRuns },
    );
  });
});
