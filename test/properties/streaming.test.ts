import { expect } from 'chai';
import fc from 'fast-check';
import { Persister, parseXml } from 'xml-persister';
import { RUNS, anyDocument, documents } from './documents.js';
import { Book, Shelf } from './model.js';
import { described, general, outcome } from './outcome.js';

const persister = new Persister();
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 })), {
  minLength: 1,
  maxLength: 5,
});
const forms = fc.constantFrom('text', 'utf8', 'utf16le');

function* cut(whole: string | Buffer, lengths: number[]) {
  for (let at = 0, turn = 0; at < whole.length; turn++) yield whole.slice(at, (at += lengths[turn % lengths.length]));
}

/** All that a stream gives, in order: its records, the errors of those that are skipped, and the error that ends it. */
async function events(chunks: Iterable<string | Buffer>, strict: boolean, using = persister) {
  const seen: unknown[] = [];
  const onError = (error: unknown) => seen.push(described(error));
  try {
    for await (const book of using.readEach(Book, chunks, { at: '*/book', strict, onError })) seen.push(book);
    return { seen };
  } catch (error) {
    return { seen, error: described(error) };
  }
}

describe('properties of streaming', () => {
  it('gives, however it is cut, the records and the syntax error of the whole string', async () => {
    await fc.assert(
      fc.asyncProperty(anyDocument, sizes, forms, fc.boolean(), async (text, lengths, form, strict) => {
        const xml = form === 'text' ? text : text.toWellFormed();
        // The mark of UTF-16 and a NUL are the mark of UTF-32.
        fc.pre(!xml.startsWith('\0'));
        const whole = form === 'text' ? xml : Buffer.from(`\ufeff${xml}`, form);
        const streamed = await events(cut(whole, lengths), strict);
        expect(streamed).to.deep.equal(await events([xml], strict));
        expect(streamed.error).to.deep.equal(outcome(() => parseXml(xml)).error);
      }),
      RUNS,
    );
  });

  it('gives the same once there have been records enough for the fast path', async () => {
    await fc.assert(
      fc.asyncProperty(anyDocument, sizes, fc.boolean(), async (text, lengths, strict) => {
        const xml = text.replace('instance">', `$&${'<book id="1"><title/></book>'.repeat(30)}`);
        const expected = await events([xml], strict, general);
        expect(await events([xml], strict)).to.deep.equal(expected);
        expect(await events(cut(xml, lengths), strict)).to.deep.equal(expected);
      }),
      RUNS,
    );
  });

  it('does not take a ">" in a value for the end of a foreseen record, wherever the stream is cut', async () => {
    const start = `<shelf>${'<book id="1"><title/></book>'.repeat(30)}`;
    for (const value of ['/>', '/> ', '>', '/> <b>', '> <b/>']) {
      const xml = `${start}<book x="${value}" id="2"><title>a</title></book></shelf>`;
      const expected = await events([xml], false, general);
      expect(expected.seen).to.have.length(value.includes('<') ? 30 : 31);
      for (let at = start.length; at < xml.length; at++)
        expect(await events([xml.slice(0, at), xml.slice(at)], false)).to.deep.equal(expected);
    }
  });

  it('gives the objects and the first error that read gives', async () => {
    await fc.assert(
      fc.asyncProperty(documents, sizes, async (xml, lengths) => {
        // A record may be in any namespace, but a field of Shelf may not.
        fc.pre(!xml.includes(' xmlns="urn:n"'));
        const { value, error } = outcome(() => persister.read(Shelf, xml, false));
        const { seen, error: fatal } = await events(cut(xml, lengths), false);
        if (value) expect(seen).to.deep.equal(value.books);
        else expect(fatal ?? seen.find((event) => !(event instanceof Book))).to.deep.equal(error);
      }),
      RUNS,
    );
  });

  it('writes in chunks what write gives', async () => {
    await fc.assert(
      fc.asyncProperty(documents, async (xml) => {
        const shelf = outcome(() => persister.read(Shelf, xml, false)).value;
        fc.pre(!!shelf);
        async function* books() {
          yield* shelf!.books;
        }
        let text = '';
        for await (const chunk of persister.writeStream({ books: books() }, { type: Shelf })) text += chunk;
        expect(text).to.equal(persister.write(shelf!));
      }),
      RUNS,
    );
  });
});
