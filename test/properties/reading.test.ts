import { expect } from 'chai';
import fc from 'fast-check';
import { Persister, parseXml } from 'xml-persister';
import { RUNS, anyDocument, damaged, documents } from './documents.js';
import { Shelf } from './model.js';
import { outcome } from './outcome.js';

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
