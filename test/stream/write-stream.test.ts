import { expect } from 'chai';
import { PassThrough } from 'node:stream';
import {
  Attribute,
  Complete,
  Element,
  ElementList,
  Path,
  PersistenceError,
  Persister,
  Root,
  TransformError,
  ValueRequiredError,
} from 'xml-persister';
import { make } from '../support/binding.js';
import { fails, rejects } from '../support/fails.js';
import { PROVIDERS } from '../support/providers.js';

type Many<T> = Iterable<T> | AsyncIterable<T>;

@Root('row')
class Row {
  @Attribute({ type: Number }) id!: number;
  @ElementList({ entry: 'cell', required: false }) cells?: Many<string>;
}

@Root('table')
class Table {
  @Path('body') @ElementList({ type: Row, inline: true }) rows!: Many<Row>;
  @Element({ type: Number, required: false }) total?: number;
}

const persister = new Persister();

async function textOf(chunks: AsyncIterable<string>) {
  let text = '';
  for await (const chunk of chunks) text += chunk;
  return text;
}

async function* slowly<T>(items: Iterable<T>) {
  yield* items;
}

function endless() {
  const state = { made: 0, isClosed: false };
  async function* rows() {
    try {
      for (;;) yield make(Row, { id: state.made++ });
    } finally {
      state.isClosed = true;
    }
  }
  return { state, table: make(Table, { rows: rows() }) };
}

describe('writeStream', () => {
  for (const [name, provider] of Object.entries(PROVIDERS)) {
    it(`gives what write gives, from arrays, iterables and async iterables at any depth (${name})`, async () => {
      const using = new Persister({ provider, format: { prolog: '<?xml version="1.0"?>' } });
      const table = (wrap: <T>(items: T[]) => Many<T>) =>
        make(Table, {
          rows: wrap(Array.from({ length: 2000 }, (_, id) => make(Row, { id, cells: wrap(id % 2 ? ['é', '<'] : []) }))),
          total: 1,
        });
      const expected = using.write(table((items) => items));
      for (const wrap of [<T>(items: T[]) => items, <T>(items: T[]) => items.values(), slowly]) {
        expect(await textOf(using.writeStream(table(wrap)))).to.equal(expected);
      }
    });
  }

  it('reads a later field, and runs @Complete, only after the entries, so that a trailer can sum them', async () => {
    class Counted extends Table {
      isComplete = false;
      @Complete done() {
        this.isComplete = true;
      }
    }
    const table = make(Counted, { total: 0 });
    table.rows = (async function* () {
      for (const id of [1, 2]) yield make(Row, { id: (table.total! += table.isComplete ? 100 : id) });
    })();
    expect(await textOf(persister.writeStream(table))).to.include('<total>3</total>');
    expect(table.isComplete).to.equal(true);
  });

  it('makes no more than the consumer asks for, and closes the iterable on break', async () => {
    const { state, table } = endless();
    for await (const chunk of persister.writeStream(table)) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      if (chunk.includes('<row')) break;
    }
    expect(state.isClosed).to.equal(true);
    expect(state.made).to.be.below(5000);
  });

  it('sends what it has while the iterable is silent', async () => {
    async function* rows() {
      yield make(Row, { id: 1 });
      await new Promise(() => undefined);
    }
    const chunks = persister.writeStream(make(Table, { rows: rows() }));
    expect((await chunks.next()).value).to.include('<row id="1"/>');
    await chunks.return!();
  });

  it('stops, and closes the iterable, when its signal aborts', async () => {
    const { state, table } = endless();
    const controller = new AbortController();
    const chunks = persister.writeStream(table, { signal: controller.signal });
    await chunks.next();
    controller.abort(new RangeError('enough'));
    await rejects(chunks.next(), RangeError, 'enough');
    expect(state.isClosed).to.equal(true);
  });

  it('destroys a silent Node stream in a list field when it is closed', async () => {
    const rows = new PassThrough({ objectMode: true });
    const chunks = persister.writeStream(make(Table, { rows }));
    await chunks.next();
    await chunks.return!();
    expect(rows.destroyed).to.equal(true);
  });

  it('escapes and checks a long text as it does a short one', async () => {
    const cells = ['<&>\r"😀'.repeat(10), '<&>\r"😀'.repeat(100), '<&>\r"😀'.repeat(10_000)];
    const table = make(Table, { rows: [make(Row, { id: 1, cells })] });
    expect(persister.read(Table, await textOf(persister.writeStream(table)))).to.deep.equal(table);
    fails(() => persister.write(make(Row, { id: 1, cells: [`${cells[1]}\ud83d`] })), PersistenceError, 'U+D83D');
  });

  it('names the entry that cannot be written, and keeps what an iterable throws as the cause', async () => {
    const rows = slowly([make(Row, { id: 1 }), make(Row, { id: 2, cells: slowly(['a', 5 as never]) })]);
    await rejects(
      textOf(persister.writeStream(make(Table, { rows }))),
      TransformError,
      'Row.cells',
      'Table.rows[1].cells[1]',
    );
    await rejects(textOf(persister.writeStream(make(Table, { rows: slowly([]) }))), ValueRequiredError, 'Table.rows');

    const cause = new Error('connection lost');
    const broken = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(cause) }) };
    expect(await rejects(textOf(persister.writeStream(make(Table, { rows: broken }))), PersistenceError)).to.include({
      cause,
    });
  });

  it('is what write points to for an async iterable', () => {
    fails(() => persister.write(make(Table, { rows: slowly([]) })), PersistenceError, 'writeStream');
  });

  it('keeps two streams apart that run at once', async () => {
    const tables = [0, 1e6].map((first) =>
      make(Table, { rows: Array.from({ length: 5000 }, (_, id) => make(Row, { id: first + id })) }),
    );
    const texts = await Promise.all(tables.map((table) => textOf(persister.writeStream(table))));
    expect(texts).to.deep.equal(tables.map((table) => persister.write(table)));
  });
});
