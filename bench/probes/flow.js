// Sends the catalogue through `readEach` or `writeStream`, repeated up to a size. Arguments: method, bytes.
import assert from 'node:assert/strict';
import { Persister } from 'xml-persister';
import { modelOf } from '../contenders/xml-persister.js';
import { peakResident } from '../processes/resident-memory.js';
import { documentsOf } from '../workloads/documents.js';
import { chunksOf } from '../workloads/inputs.js';
import { WORKLOADS } from '../workloads/workloads.js';

const [method, size] = [process.argv[2], Number(process.argv[3])];
const { Document, Record, at } = modelOf(WORKLOADS.catalogue);
const [{ xml, data }] = documentsOf(WORKLOADS.catalogue, 500_000);
const persister = new Persister();
const plain = (value) => JSON.parse(JSON.stringify(value));
let bytes = 0;
let records = 0;

async function readEach() {
  const [start, end] = [xml.indexOf('<book'), xml.lastIndexOf('</catalogue>')];
  const block = Buffer.from(xml.slice(start, end));
  let sent = 0;
  async function* source() {
    yield Buffer.from(xml.slice(0, start));
    for (; bytes < size; bytes += block.length, sent += data.book.length) {
      // Copied, as a file's chunks are new, so that holding on to them would show.
      for await (const chunk of chunksOf(block)) yield Buffer.from(chunk);
    }
    yield Buffer.from(xml.slice(end));
  }
  let last;
  for await (last of persister.readEach(Record, source(), { at })) {
    assert.equal(last.id, data.book[records++ % data.book.length].id);
  }
  assert.equal(records, sent);
  assert.deepEqual(plain(last), data.book.at(-1));
}

async function writeStream() {
  const document = persister.read(Document, xml);
  const { book: books } = document;
  const lengthOf = (book) => Buffer.byteLength(persister.write(Object.assign(new Document(), { book })));
  const [once, twice] = [lengthOf(books), lengthOf([...books, ...books])];
  const repeats = Math.ceil(size / (twice - once));
  document.book = (async function* () {
    for (let repeat = 0; repeat < repeats; repeat++, records += books.length) yield* books;
  })();
  for await (const chunk of persister.writeStream(document)) bytes += Buffer.byteLength(chunk);
  assert.equal(bytes, once + (repeats - 1) * (twice - once));
}

const start = performance.now();
await { readEach, writeStream }[method]();
console.log(JSON.stringify({ ms: performance.now() - start, bytes, records, resident: peakResident() }));
