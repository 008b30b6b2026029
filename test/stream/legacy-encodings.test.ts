import { TextDecoder as StandardDecoder } from '@exodus/bytes/encoding.js';
import { expect } from 'chai';
import { PersistenceError, Persister, Root, Text, XmlElement, XmlSyntaxError, parseXml } from 'xml-persister';
import { make } from '../support/binding.js';
import { fails, rejects } from '../support/fails.js';

@Root('a')
class Note {
  @Text() text!: string;
}

const persister = new Persister({ format: { indent: 0 } });

const SINGLE_BYTE = [
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['ibm866', 'koi8-r', 'koi8-u', 'koi8-ru', 'macintosh', 'x-mac-cyrillic'],
];
const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'shift_jis'];

/** Codes that earlier releases wrote on Node, which still mean what they did. */
const AS_RELEASED: Record<string, string[]> = {
  big5: ['f9fe'],
  'euc-jp': ['8ee0', '8ee1', '8ee2'],
  'koi8-u': ['ae', 'be'],
  'windows-1253': ['aa'],
};

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const hex = (bytes: Iterable<number>) => Buffer.from([...bytes]).toString('hex');

function documentOf(encoding: string, content: string): Buffer {
  const start = `<?xml version="1.0" encoding="${encoding}"?><a>`;
  return Buffer.concat([Buffer.from(start), Buffer.from(content, 'hex'), Buffer.from('</a>')]);
}

function* inChunks(bytes: Uint8Array, size: number) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** The sequences that start outside ASCII, in hexadecimal, with the standard's text or U+FFFD. */
function sequencesOf(encoding: string): [string, string][] {
  const standard = new StandardDecoder(encoding);
  const textOf = (bytes: number[]) => standard.decode(Uint8Array.from(bytes));
  const sequences = range(0x7f, 0xff).flatMap((lead) => {
    if (!MULTI_BYTE.includes(encoding) || textOf([lead]) !== '\ufffd') return [[lead]];
    if (encoding === 'euc-jp' && lead === 0x8f) {
      return range(0xa1, 0xfe).flatMap((row) => range(0xa1, 0xfe).map((cell) => [lead, row, cell]));
    }
    return range(0x40, 0xff).map((trail) => [lead, trail]);
  });
  return sequences
    .map((bytes): [string, string] => [hex(bytes), textOf(bytes)])
    .filter(([code]) => !AS_RELEASED[encoding]?.includes(code));
}

describe('reading a legacy encoding', () => {
  for (const encoding of [...SINGLE_BYTE, ...MULTI_BYTE]) {
    it(`gives the Encoding Standard's text or an error for each sequence of ${encoding}`, () => {
      const sequences = sequencesOf(encoding);
      const valid = sequences.filter(([, text]) => !text.includes('\ufffd'));
      const { text } = parseXml(documentOf(encoding, valid.map(([code]) => code).join('')));
      expect(text).to.equal(valid.map(([, each]) => each).join(''));

      // Each alone as well, since one sequence that needs a correction changes how all the others are decoded.
      const misread = valid.filter(([code, each]) => parseXml(documentOf(encoding, code)).text !== each);
      expect(misread).to.deep.equal([]);

      for (const [code] of sequences.filter(([, each]) => each.includes('\ufffd'))) {
        expect(() => parseXml(documentOf(encoding, code)), code).to.throw(XmlSyntaxError, 'not valid in the encoding');
      }
    });
  }

  for (const [encoding, content, text] of [
    ['ks_c_5601-1987', '8c63b9e6b0a2c7cfa2e6', '똠방각하€'],
    ['Big5-HKSCS', '9def88628745a440', '嘅Ê\u0304𧉧一'],
    ['GB2312', 'a2e3fe509439fc36', '€⺁😀'],
    ['GB18030', '8431a43781308a31', '\ufffdä'],
    ['EUC-JP', '8fb0a18eb1c6fc', '丂ｱ日'],
    ['Shift_JIS', '955c7fb1', '表\x7fｱ'],
    ['ISO-2022-JP', '1b2442467c4b5c1b2842', '日本'],
    ['ISO-8859-1', 'ffff80', 'ÿÿ€'],
  ]) {
    it(`reads ${encoding} in chunks of any size`, async () => {
      const bytes = documentOf(encoding, content);
      for (const size of range(1, bytes.length)) {
        expect((await persister.readAsync(Note, inChunks(bytes, size))).text, `by ${size}`).to.equal(text);
      }
    });
  }

  it('says where an invalid sequence is, in any chunking', async () => {
    const bytes = documentOf('euc-kr', '0a8c638c63c9a1');
    for (const size of [1, 2, 3, 1000]) {
      const error = await rejects(persister.readAsync(Note, inChunks(bytes, size)), XmlSyntaxError, 'euc-kr');
      expect(error).to.include({ line: 2, column: 3 });
    }
  });

  it('refuses ISO-2022-JP whose shift state is in doubt', () => {
    for (const content of ['1b2442467c0a4b5c1b2842', '1b2640467c1b2842', '1b28485c']) {
      fails(() => parseXml(documentOf('iso-2022-jp', content)), XmlSyntaxError, 'not valid in the encoding');
    }
  });

  it('refuses a character that the end of the document cuts short', () => {
    const bytes = Buffer.concat([documentOf('gb18030', ''), Buffer.from('813081', 'hex')]);
    fails(() => parseXml(bytes), XmlSyntaxError, 'not valid in the encoding');
  });

  it('reads what earlier releases wrote as they meant it', () => {
    const textOf = (encoding: string, content: string) => parseXml(documentOf(encoding, content)).text;
    expect(textOf('gb18030', '80')).to.equal('€');
    expect(textOf('shift_jis', '87405c7e8160')).to.equal('①\\~～');
    for (const [encoding, codes] of Object.entries(AS_RELEASED)) {
      const asTheRuntimeHasIt = new TextDecoder(encoding).decode(Buffer.from(codes.join(''), 'hex'));
      if (!asTheRuntimeHasIt.includes('\ufffd')) expect(textOf(encoding, codes.join(''))).to.equal(asTheRuntimeHasIt);
    }
  });
});

describe('writing a legacy encoding', () => {
  const write = (value: object, encoding: string) =>
    Buffer.from(persister.writeBytes(value, { encoding })).toString('latin1');
  const contentOf = (text: string, encoding: string) =>
    /<a>([^]*)<\/a>/.exec(write(make(Note, { text }), encoding))![1];

  for (const [encoding, text, expected] of [
    ['ISO-8859-1', 'ÿ€', '\xff&#8364;'],
    ['windows-1252', 'ÿ€', '\xff\x80'],
    ['ANSI_X3.4-1968', 'é', '&#233;'],
    ['ISO-8859-16', 'ș', '\xba'],
    ['TIS-620', 'ก\xa0…', '\xa1&#160;&#8230;'],
    ['windows-1253', 'ª', '&#170;'],
    ['KOI8-U', 'є╝ў', '\xa4&#9565;&#1118;'],
    ['Shift_JIS', '日①髙～\\~', '\x93\xfa&#9312;&#39641;&#65374;&#92;&#126;'],
    ['Windows-31J', '①～\\~', '\x87\x40\x81\x60\\~'],
    ['EUC-JP', '日Ⅲ－¢', '\xc6\xfc&#8546;&#65293;&#162;'],
    ['EUC-KR', '가똠', '\xb0\xa1&#46624;'],
    ['windows-949', '가똠', '\xb0\xa1\x8c\x63'],
    ['GB2312', '中ⅰ丂·', '\xd6\xd0&#8560;&#19970;&#183;'],
    ['csGB2312', '丂', '&#19970;'],
    ['GBK', 'ⅰ丂€', '\xa2\xa1\x81\x40&#8364;'],
    ['GB18030', '€', '\xa2\xe3'],
    ['Big5', '十嘅€裏', '\xa4\x51&#22021;&#8364;&#35023;'],
  ]) {
    it(`writes only what ${encoding} defines`, () => expect(contentOf(text, encoding)).to.equal(expected));
  }

  const everyCharacter = [...range(0x21, 0xd7ff), ...range(0xe000, 0xfffd), 0x27267]
    .map((codePoint) => String.fromCodePoint(codePoint))
    .join('');
  for (const encoding of [...SINGLE_BYTE, ...MULTI_BYTE, 'gb2312', 'big5-hkscs', 'windows-31j', 'windows-949']) {
    it(`writes every character in ${encoding} so that it reads back`, () => {
      const bytes = persister.writeBytes(make(Note, { text: everyCharacter }), { encoding });
      expect(persister.read(Note, bytes).text).to.equal(everyCharacter);
    });
  }

  it('leaves an ambiguous character where no reference is recognized', () => {
    const prolog = '<!DOCTYPE a SYSTEM "~/a.dtd"><!-- ～ -->';
    const element = new XmlElement('a', { attributes: { b: '~' } });
    const bytes = new Persister({ format: { prolog, indent: 0 } }).writeBytes(element, { encoding: 'Shift_JIS' });
    expect(Buffer.from(bytes).toString('latin1')).to.match(/"~\/a.dtd"><!-- \x81\x60 -->\s*<a b="&#126;"/);
  });

  const prologIn = (encoding: string, prolog: string) => {
    const bytes = new Persister({ format: { prolog, indent: 0 } }).writeBytes(new XmlElement('a'), { encoding });
    return Buffer.from(bytes).toString('latin1').replace('<a/>', '');
  };

  it('writes a reference in a prolog only where it is recognized', () => {
    const declaration = '<?xml version="1.0" encoding="ascii"?>';
    const recognized = [
      `<?xml-stylesheet title='é'?>`,
      `<!DOCTYPE a [<!-- it's --><!ENTITY e "é"><!ATTLIST a b CDATA '>é'>]>`,
    ];
    for (const prolog of recognized) {
      expect(prologIn('ascii', prolog)).to.equal(declaration + prolog.replaceAll('é', '&#233;'));
    }
    const literal = ['<?pi a="é"?>', '<?pi > é?>', '<!-- "é" -->', '<!DOCTYPE a [<!ENTITY e SYSTEM "é">]>'];
    for (const prolog of literal) fails(() => prologIn('ascii', prolog), PersistenceError, 'ascii lacks "é"');
  });

  it("replaces a prolog's declaration that follows white space or a byte-order mark", () => {
    const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;
    expect(prologIn('ascii', `\n${declaring('UTF-8')}`)).to.equal(declaring('ascii'));
    expect(prologIn('ascii', `\ufeff${declaring('UTF-8')}`)).to.equal(declaring('ascii'));
    expect(prologIn('UTF-8', `\ufeff${declaring('UTF-8')}`)).to.equal(`\xef\xbb\xbf${declaring('UTF-8')}`);
    expect(prologIn('UTF-8', '\ufeff')).to.equal(`\xef\xbb\xbf${declaring('UTF-8')}`);
  });

  it("refuses a name that only a vendor's superset has", () => {
    fails(() => write(new XmlElement('髙'), 'Shift_JIS'), PersistenceError, 'Shift_JIS lacks', '髙');
  });

  for (const [label, declared] of [
    ['866', 'IBM866'],
    ['ISO_8859-2:1987', 'ISO_8859-2'],
    ['unicode-1-1-utf-8', 'UTF-8'],
    ['chinese', 'GB2312'],
    ['dos-874', 'windows-874'],
    ['visual', 'iso-8859-8'],
  ]) {
    it(`declares ${label} by a name that XML allows and parsers know`, () => {
      expect(write(new XmlElement('a'), label)).to.include(`encoding="${declared}"`);
    });
  }
});
