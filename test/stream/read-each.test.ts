import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { PassThrough, Readable } from 'node:stream';
import {
  Attribute,
  Element,
  ElementError,
  ElementList,
  LimitError,
  Namespace,
  PathError,
  PersistenceError,
  Persister,
  Root,
  TransformError,
  XmlSyntaxError,
} from 'xml-persister';
import { rejects } from '../support/fails.js';
import { PROVIDERS } from '../support/providers.js';

@Root('row')
class Row {
  @Attribute({ type: Number }) id!: number;
  @Element({ required: false }) name?: string;
}

@Root('table')
class Table {
  @ElementList({ type: Row, inline: true }) rows!: Row[];
}

const persister = new Persister();
const XML = '<table><row id="1"><name>é</name></row><row id="2"/></table>';

async function idsOf(rows: AsyncIterable<Row>, ids: number[] = []) {
  for await (const { id } of rows) ids.push(id);
  return ids;
}

/** A source that notes how much was pulled, and whether it was closed. */
function watched(...chunks: string[]) {
  const state = { pulled: 0, isClosed: false };
  async function* generate() {
    try {
      yield* chunks;
      for (; ; state.pulled++) yield '<row id="0"/>';
    } finally {
      state.isClosed = true;
    }
  }
  return { state, source: generate() };
}

const STREAMS = {
  'a Node stream': () => Readable.from([Buffer.from(XML)]),
  'a web stream': () => new Blob([XML]).stream(),
  'a Response': () => new Response(XML),
  'a Response that gives its charset': () =>
    new Response(Buffer.from(XML, 'latin1'), { headers: { 'content-type': 'text/xml; charset=ISO-8859-1' } }),
  'a Blob': () => new Blob([XML]),
  'an iterable of characters': () => [...XML],
  'a string': () => XML,
  bytes: () => Buffer.from(XML),
};

describe('readEach and readAsync', () => {
  for (const [name, open] of Object.entries(STREAMS)) {
    it(`read ${name}`, async () => {
      expect(await idsOf(persister.readEach(Row, open(), { at: 'table/row' }))).to.deep.equal([1, 2]);
      expect(await persister.readAsync(Table, open())).to.deep.equal(persister.read(Table, XML));
    });
  }

  it('read a stream whose producer fills one buffer again and again', async () => {
    function* reusing() {
      const buffer = new Uint8Array(1);
      for (const byte of Buffer.from(XML)) yield buffer.fill(byte);
    }
    expect((await persister.readAsync(Table, reusing())).rows[0].name).to.equal('é');
  });

  it('say what is not a stream', async () => {
    await rejects(persister.readAsync(Table, 5 as never), PersistenceError, 'Expected a stream');
    await rejects(persister.readAsync(Table, [{}] as never), PersistenceError, 'text or bytes');
    await rejects(idsOf(persister.readEach(Row, [])), XmlSyntaxError, 'empty');
    await rejects(idsOf(persister.readEach(Row, [...'{"a": 1}'])), XmlSyntaxError, 'JSON');
  });

  it('say that a long stream is JSON without reading all of it', async () => {
    let lines = 0;
    function* json() {
      for (; lines < 1000; lines++) yield '{"a": 1}\n';
    }
    await rejects(idsOf(persister.readEach(Row, json())), XmlSyntaxError, 'JSON');
    expect(lines).to.be.below(100);
  });
});

for (const [name, provider] of Object.entries(PROVIDERS)) {
  describe(`readEach (${name})`, () => {
    const read = (xml: string, options = {}) => new Persister({ provider }).readEach(Row, [...xml], options);

    it('takes the records at the path, and no others of their name', async () => {
      const xml =
        '<p:db xmlns:p="urn:p"><row id="0"/><p:a><row id="1"/><b><row id="0"/></b></p:a><c><row id="2"/></c></p:db>';
      expect(await idsOf(read(xml, { at: 'db/a/row' }))).to.deep.equal([1]);
      expect(await idsOf(read(xml, { at: '/p:db/*/row' }))).to.deep.equal([1, 2]);
      expect(await idsOf(read(xml))).to.deep.equal([0]);
      expect(await idsOf(read(xml, { at: 'db/none' }))).to.deep.equal([]);
      expect(await idsOf(read('<row id="3"/>', { at: 'row' }))).to.deep.equal([3]);
    });

    it('refuses a path that does not start at the root, or is no path', async () => {
      await rejects(idsOf(read(XML, { at: 'row' })), ElementError, '<table>', '"row"');
      await rejects(idsOf(read('<html><body>502</body></html>')), ElementError, 'HTML');
      await rejects(idsOf(read(XML, { at: '//row' })), PathError, '//row');
    });

    it('skips a record that does not bind if it has onError, and else stops there', async () => {
      const xml = '<table>\n<row id="1"/>\n<row id="x"><name/></row>\n<row id="3"/></table>';
      const errors: PersistenceError[] = [];
      expect(await idsOf(read(xml, { onError: (error: PersistenceError) => errors.push(error) }))).to.deep.equal([
        1, 3,
      ]);
      expect(errors.map(({ line, column, path }) => [line, column, path])).to.deep.equal([[3, 6, '/table/row[2]/@id']]);
      const ids: number[] = [];
      await rejects(idsOf(read(xml), ids), TransformError, 'line 3');
      expect(ids).to.deep.equal([1]);
    });
  });
}

describe('readEach', () => {
  for (const [fault, rest] of Object.entries({
    'an end between records': '',
    'an end inside a record': '<row id="2"><na',
    'ill-formed XML that is skipped': '<other>&</other></table>',
    'text after the root': '</table>x',
    'an invalid byte': '<row id="2"><name>\xff</name></row></table>',
  })) {
    it(`delivers the records before ${fault}, and then fails, whatever onError does`, async () => {
      const ids: number[] = [];
      const rows = persister.readEach(Row, Buffer.from(`<table>\n<row id="1"/>${rest}`, 'latin1'), {
        onError: () => ids.push(-1),
      });
      expect(await rejects(idsOf(rows, ids), XmlSyntaxError)).to.include({ line: 2 });
      expect(ids).to.deep.equal([1]);
    });
  }

  it('gives the same path for a malformed start tag, however many records came before', async () => {
    for (const count of [1, 300]) {
      const xml = `<table>${'<row id="1"/>'.repeat(count)}<row id="&"/></table>`;
      expect(await rejects(idsOf(persister.readEach(Row, xml)), XmlSyntaxError)).to.include({ path: '/table' });
    }
  });

  it('delivers a record as soon as its end tag has come', async () => {
    const source = new PassThrough();
    const rows = persister.readEach(Row, source);
    source.write('<table><row id="1"><name>a</name></row>');
    expect((await rows.next()).value).to.include({ id: 1 });
    await rows.return!();
    expect(source.destroyed).to.equal(true);
  });

  it('answers calls of next that do not wait for each other, in order', async () => {
    const rows = persister.readEach(Row, [...XML]);
    const results = await Promise.all([rows.next(), rows.next(), rows.next(), rows.next()]);
    expect(results.map(({ value, done }) => value?.id ?? done)).to.deep.equal([1, 2, true, true]);
  });

  it('pulls only what it needs, and closes the source on break', async () => {
    const { state, source } = watched('<table>');
    for await (const row of persister.readEach(Row, source)) if (row && state.pulled === 3) break;
    expect(state).to.deep.equal({ pulled: 3, isClosed: true });
  });

  it('closes the source on an error', async () => {
    const { state, source } = watched('<table><row/>');
    await rejects(idsOf(persister.readEach(Row, source)), PersistenceError, 'Row.id');
    expect(state.isClosed).to.equal(true);
  });

  it("passes on the source's own error", async () => {
    const source = new PassThrough();
    const ids = idsOf(persister.readEach(Row, source));
    source.destroy(new RangeError('disk'));
    await rejects(ids, RangeError, 'disk');
  });

  it('stops when its signal aborts, between records or while the source is silent', async () => {
    const between = new AbortController();
    const rows = persister.readEach(Row, XML, { signal: between.signal });
    await rows.next();
    between.abort(new RangeError('enough'));
    await rejects(rows.next(), RangeError, 'enough');

    const [silent, waiting] = [new PassThrough(), new AbortController()];
    const ids = idsOf(persister.readEach(Row, silent, { signal: waiting.signal }));
    setImmediate(() => waiting.abort(new RangeError('too slow')));
    await rejects(ids, RangeError, 'too slow');
    expect(silent.destroyed).to.equal(true);
  });

  it('closes the source on return or abort, whether or not a call is waiting', async () => {
    const [unread, stalled, idle] = [new PassThrough(), new PassThrough(), new PassThrough()];
    await persister.readEach(Row, unread).return!();

    const rows = persister.readEach(Row, stalled);
    const pending = rows.next();
    await rows.return!();
    expect(await pending).to.include({ done: true });

    const controller = new AbortController();
    idle.write('<table><row id="1"/>');
    await persister.readEach(Row, idle, { signal: controller.signal }).next();
    controller.abort();
    expect([unread, stalled, idle].map(({ destroyed }) => destroyed)).to.deep.equal([true, true, true]);
  });

  it('releases a web stream, and names one that cannot be read', async () => {
    const stream = new Blob([XML]).stream();
    await idsOf(persister.readEach(Row, stream));
    expect(stream.locked).to.equal(false);
    stream.getReader();
    await rejects(idsOf(persister.readEach(Row, stream)), PersistenceError, 'being read');
  });

  it('keeps the order of a stream that mixes text and bytes', async () => {
    const chunks = [
      Buffer.from('<t'),
      'able><row id="1"><name>',
      Buffer.from('a'),
      'b',
      Buffer.from('c</name></row></table>'),
    ];
    expect((await persister.readAsync(Table, chunks)).rows[0].name).to.equal('abc');
  });

  it('skips, in non-strict mode, a record in another namespace than its class', async () => {
    @Namespace({ reference: 'urn:a' })
    class Ours extends Row {}
    const xml = `<table xmlns="urn:a" xmlns:o="urn:o">${'<row id="1"/><o:row id="9"/>'.repeat(50)}</table>`;
    expect(await idsOf(persister.readEach(Ours, xml, { at: 'table/row', strict: false }))).to.deep.equal(
      Array(50).fill(1),
    );
    await rejects(idsOf(persister.readEach(Ours, xml, { at: 'table/row' })), ElementError, 'urn:o');
  });

  it('measures a record by its own length, however it is cut', async () => {
    const limited = new Persister({ limits: { recordSize: 1000 } });
    const table = (length: number) =>
      `<table>${'<row id="1"/>'.repeat(200)}<row id="2"><name>${'x'.repeat(length)}</name></row></table>`;
    for (const cut of [(xml: string) => [xml], (xml: string) => xml.match(/.{1,100}/g)!]) {
      expect(await idsOf(limited.readEach(Row, cut(table(900))))).to.have.length(201);
      await rejects(idsOf(limited.readEach(Row, cut(table(1000)))), LimitError, 'recordSize');
    }
  });

  it('reads a record that is too long to wait on the heap', async () => {
    const chunk = `${'é'.repeat(60_000)}>😀`;
    const chunks = ['<table><row id="1"><name>', ...Array(100).fill(chunk), '</name></row></table>'];
    const { value } = await persister.readEach(Row, chunks).next();
    expect(value.name === chunk.repeat(100)).to.equal(true);
  });

  it('lets no kept string, element or error hold on to its chunk', () => {
    const script = `
      import { AnyElement, Attribute, Element, Persister, Root, annotate, xs } from 'xml-persister';
      const Row = annotate(class {}, { id: Attribute({ type: xs.token }), name: Element(), rest: AnyElement() }, Root('row'));
      function* chunks() {
        yield '<table>';
        for (let i = 0; i < 2000; i++) {
          const text = 'long enough to be a slice ' + i;
          yield '<row id="' + text + '"><name>' + text + '</name><an-unknown-element a="' + text + '">' + text + '</an-unknown-element></row>' +
            '<row id="" an-unknown-attribute=""/><!--' + 'x'.repeat(60000) + '-->';
        }
        yield '</table>';
      }
      const kept = [];
      for await (const row of new Persister().readEach(Row, chunks(), { onError: (error) => kept.push(error) })) kept.push(row);
      console.log(kept.length);`;
    const output = execFileSync(process.execPath, ['--max-old-space-size=40', '--input-type=module', '-e', script], {
      encoding: 'utf8',
    });
    expect(output.trim()).to.equal('4000');
  });
});
