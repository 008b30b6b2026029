import { expect } from 'chai';
import {
  Attribute,
  Element,
  PersistenceError,
  Persister,
  Root,
  XmlElement,
  XmlSyntaxError,
  parseXml,
} from 'xml-persister';
import { make } from '../support/binding.js';
import { fails } from '../support/fails.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const declared = (encoding: string, content: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${content}</a>`;

describe('decoding', () => {
  for (const [name, bytes] of Object.entries({
    'UTF-8': Buffer.from('<a>é€</a>'),
    'UTF-8 with a mark': Buffer.from('\ufeff<a>é€</a>'),
    'UTF-8 that says it is UTF-16': Buffer.from(declared('utf-16', 'é€')),
    'UTF-16LE with a mark': utf16le('\ufeff<a>é€</a>'),
    'UTF-16BE with a mark': utf16le(`\ufeff${declared('UTF-16', 'é€')}`).swap16(),
    'UTF-16LE with no mark': utf16le('\n<a>é€</a>'),
    'UTF-16BE with no mark': utf16le(declared('UTF-16BE', 'é€')).swap16(),
    'windows-1252': latin1(declared('windows-1252', '\xe9\x80')),
    'ISO-8859-1, as windows-1252': latin1(declared('ISO-8859-1', '\xe9\x80')),
    'ISO-8859-15': latin1(`\n${declared('iso-8859-15', '\xe9\xa4')}`),
    'an ArrayBuffer': new Uint8Array(Buffer.from('<a>é€</a>')).buffer,
  })) {
    it(`reads ${name}`, () => expect(parseXml(bytes).text).to.equal('é€'));
  }

  it('reads an encoding of several bytes a character', () => {
    expect(parseXml(latin1(declared('Shift_JIS', '\x93\xfa\x96\x7b'))).text).to.equal('日本');
  });

  it('keeps a U+FFFD that the document really holds', () => {
    for (const bytes of [Buffer.from('<a>é\ufffd😀\ufffd</a>'), utf16le('<a>é\ufffd😀\ufffd</a>')]) {
      expect(parseXml(bytes).text).to.equal('é\ufffd😀\ufffd');
    }
  });

  it('says where an invalid byte is, and takes the real encoding as an option', () => {
    const bytes = latin1(declared('UTF-8', '\n\xef\xbf\xbd caf\xe9'));
    expect(fails(() => parseXml(bytes), XmlSyntaxError, 'utf-8', '{ encoding:')).to.include({ line: 2, column: 6 });
    expect(parseXml(bytes, { encoding: 'windows-1252' }).text).to.match(/café$/);
  });

  it('refuses bytes that the other encodings lack, too', () => {
    fails(() => parseXml(latin1(declared('US-ASCII', '\xe9'))), XmlSyntaxError, 'ascii');
    fails(() => parseXml(latin1(declared('Shift_JIS', '\x93\x20'))), XmlSyntaxError, 'shift_jis');
    fails(() => parseXml(utf16le('<a>\ud800</a>')), XmlSyntaxError, 'utf-16le');
  });

  it('names a mark that contradicts the declaration, and lets the option settle it', () => {
    const bytes = utf16le(`\ufeff${declared('UTF-8', 'é')}`);
    fails(() => parseXml(bytes), XmlSyntaxError, 'UTF-8', "{ encoding: 'utf-16le' }");
    expect(parseXml(bytes, { encoding: 'utf-16le' }).text).to.equal('é');
  });

  it('names an encoding that it does not know', () => {
    fails(() => parseXml(latin1(declared('x-unknown', ''))), XmlSyntaxError, 'x-unknown');
    fails(() => parseXml(latin1('\xff\xfe\0\0<\0\0\0')), XmlSyntaxError, 'UTF-32');
  });
});

describe('writeBytes', () => {
  @Root('note')
  class Note {
    @Attribute() a!: string;
    @Element() e!: string;
    @Element({ data: true }) c!: string;
  }
  const persister = new Persister({ format: { indent: 0 } });
  const text = 'é€日😀\x85¥\\~';
  const note = make(Note, { a: text, e: text, c: text });

  for (const encoding of [
    'UTF-8',
    'UTF-16',
    'UTF-16BE',
    'US-ASCII',
    'ISO-8859-1',
    'windows-1252',
    'KOI8-R',
    'Shift_JIS',
    'EUC-JP',
    'EUC-KR',
    'GB2312',
    'GBK',
    'Big5',
  ]) {
    it(`writes ${encoding} that reads back`, () => {
      expect(persister.read(Note, persister.writeBytes(note, { encoding }))).to.deep.equal(note);
    });
  }

  it('writes a reference for what true ISO-8859-1 lacks, outside CDATA', () => {
    const bytes = persister.writeBytes(make(Note, { a: 'é', e: '€', c: 'a€b' }), { encoding: 'ISO-8859-1' });
    expect(Buffer.from(bytes).toString('latin1')).to.equal(
      '<?xml version="1.0" encoding="ISO-8859-1"?><note a="é"><e>&#8364;</e><c><![CDATA[a]]>&#8364;<![CDATA[b]]></c></note>',
    );
  });

  it('takes the encoding from the prolog, and keeps the rest of it', () => {
    const prolog = `<?xml version='1.0' encoding='windows-1252' standalone='yes'?><!-- x -->`;
    const bytes = new Persister({ format: { prolog } }).writeBytes(new XmlElement('a', { children: ['€'] }));
    expect(Buffer.from(bytes).toString('latin1')).to.equal(
      '<?xml version="1.0" encoding="windows-1252" standalone="yes"?><!-- x -->\n<a>\x80</a>',
    );
  });

  it('refuses a name that the encoding lacks, and an encoding that it does not know', () => {
    fails(() => persister.writeBytes(new XmlElement('日'), { encoding: 'ascii' }), PersistenceError, '日');
    fails(() => persister.writeBytes(note, { encoding: 'x-unknown' }), PersistenceError, 'x-unknown');
  });
});
