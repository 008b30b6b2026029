import { expect } from 'chai';
import { Persister, Text, TransformError, ValueRequiredError, annotate, type ScalarType } from 'xml-persister';
import { fails } from '../support/fails.js';

const persister = new Persister({ format: { indent: 0 } });

/** Reads and writes the text of one element of a type. */
function holder(type: ScalarType) {
  const Holder = annotate(class V {}, { value: Text({ type }) });
  return {
    read: (text: string) => (persister.read(Holder, `<v>${text}</v>`) as { value: unknown }).value,
    write: (value: unknown) => persister.write({ value }, { type: Holder }).slice(3, -4),
  };
}

describe('Number', () => {
  const { read, write } = holder(Number);

  it('reads the forms of XML Schema, and those of Java', () => {
    const texts = [' +042.50\n', '.5', '5.', '1E3', '-0', 'INF', '-Infinity', 'NaN'];
    expect(texts.map(read)).to.deep.equal([42.5, 0.5, 5, 1000, -0, Infinity, -Infinity, NaN]);
  });

  it('writes every number so that it reads back', () => {
    expect([-0, -Infinity, 1e21, 2 ** 63, 0.1 + 0.2].map(write)).to.deep.equal([
      '-0',
      '-INF',
      '1e+21',
      '9223372036854775808',
      '0.30000000000000004',
    ]);
  });

  for (const text of [
    '0x10',
    '1,5',
    '1_000',
    '1 2',
    '12px',
    '-',
    '.',
    '1e',
    '1e999',
    '١',
    '\u00a01',
    '9007199254740993',
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => fails(() => read(text), TransformError, 'V.value'));
  }
});

describe('BigInt', () => {
  const { read, write } = holder(BigInt);

  it('keeps every digit', () => {
    expect(write(read(' +09007199254740993 '))).to.equal('9007199254740993');
  });

  it('refuses what only JavaScript would take', () => {
    for (const text of ['0x10', '1n', '1.0']) fails(() => read(text), TransformError);
    fails(() => write(1), TransformError, 'bigint');
  });
});

describe('Boolean', () => {
  const { read, write } = holder(Boolean);

  it('reads four words, in any letter case', () => {
    expect(['TRUE', ' 1 ', 'False', '0'].map(read)).to.deep.equal([true, true, false, false]);
    for (const text of ['yes', '2', '01']) fails(() => read(text), TransformError, text);
  });

  it('writes only booleans', () => {
    fails(() => write('false'), TransformError, 'boolean');
  });
});

describe('URL', () => {
  const { read, write } = holder(URL);

  it('must be absolute', () => {
    expect(write(read(' https://example.com/?a=1&amp;b '))).to.equal('https://example.com/?a=1&amp;b');
    fails(() => read('../index.html'), TransformError, 'index.html');
  });
});

describe('Uint8Array', () => {
  const { read, write } = holder(Uint8Array);

  it('is base64, which may be wrapped', () => {
    expect(read('AQID\n /w==')).to.deep.equal(Uint8Array.of(1, 2, 3, 255));
    fails(() => read('AQ=D'), TransformError, 'base64');
  });

  it('writes only the bytes of a view, however many', () => {
    const bytes = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 251)).subarray(7);
    expect(write(bytes)).to.equal(bytes.toString('base64'));
  });
});

describe('Date', () => {
  const { read, write } = holder(Date);

  const SPELLINGS = {
    '2024-01-02T03:04:05.000Z': [
      '2024-01-02T03:04:05',
      '2024-01-02T08:34:05+05:30',
      '2024-01-01T23:34:05-0330',
      '20240102T030405Z',
      'Tue, 02 Jan 2024 03:04:05 GMT',
      'Mon, 1 Jan 24 22:04:05 EST',
      'January 2, 2024 3:04:05 AM',
      'Tue Jan 02 2024 04:04:05 GMT+0100 (Central European Standard Time)',
      '2024-01-02 04:04:05.0 GMT+01:00',
      'Mon, 1 Jan 2024 22:04:05 EST-0500',
      'Mon, 1 Jan 2024 22:04:05 (EST)',
      'Tue, 2 Jan 2024 08:34:05 +0530 (IST)',
      '2024-01-02T04:04:05 CET+01:00',
      '2024-01-02 01:04:05 utc-2',
    ],
    '2024-01-02T03:04:05.600Z': [
      '2024-01-02T03:04:05.6Z',
      '2024-01-02T03:04:05.6009999Z',
      '2024-01-02 03:04:05.600 UTC',
    ],
    '2024-01-02T03:04:05.006Z': ['2024-01-02 03:04:05.6 UTC'],
    '2024-02-29T00:00:00.000Z': ['2024-02-29', '2024-02-28T24:00:00Z', '29 Feb 2024 12:00 am'],
    '0099-01-01T00:00:00.000Z': ['0099-01-01'],
    '-000001-01-01T00:00:00.000Z': ['-000001-01-01T00:00:00.000Z'],
  };
  for (const [instant, texts] of Object.entries(SPELLINGS)) {
    for (const text of texts) it(`reads ${text}`, () => expect(write(read(text))).to.equal(instant));
  }

  const FAULTS = [
    '01/02/2024',
    '2023-02-29',
    '1900-02-29',
    '2024-04-31',
    '2024-13-01',
    '2024-01-02T25:00',
    '2024-01-02T03:60',
    '2 Jan 2024 03:04 IST',
    '2 Jan 2024 03:04 (IST)',
    '2 Jan 2024 03:04 EST+0100',
    '2 Jan 2024 03:04 CET+0000',
    '2024-01-02T03:04:05Z+01:00',
    '1704164645',
    'today',
  ];
  for (const text of FAULTS) it(`refuses ${text}`, () => fails(() => read(text), TransformError, text));

  it('does not lose the zone of an overlong text', () => {
    fails(() => read(`2024-01-02T03:04:05.${'0'.repeat(100)}+05:00`), TransformError);
  });

  it('refuses to write an invalid date, or a text', () => {
    for (const value of [new Date(NaN), '2024-01-02']) fails(() => write(value), TransformError, 'valid Date');
  });
});

describe("the user's own transform", () => {
  it('has what it throws kept as the cause', () => {
    const cause = new Error('no such colour');
    const refuse = () => {
      throw cause;
    };
    const { read, write } = holder({ read: refuse, write: refuse });
    expect(fails(() => read('teal'), TransformError, 'teal', 'no such colour').cause).to.equal(cause);
    expect(fails(() => write('teal'), TransformError, 'V.value').cause).to.equal(cause);
  });

  it('is given blank text only if it asks for it', () => {
    const length = { read: (text: string) => text.length, write: (count: number) => ' '.repeat(count) };
    fails(() => holder(length).read('  '), ValueRequiredError);
    fails(() => holder(length).write(2), TransformError, 'acceptsEmpty');
    expect(holder({ ...length, acceptsEmpty: true }).read('  ')).to.equal(2);
  });
});
