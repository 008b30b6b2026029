import { expect } from 'chai';
import { createRequire } from 'node:module';
import path from 'node:path';
import {
  Attribute,
  Element,
  ElementList,
  PersistenceError,
  Persister,
  Root,
  TransformError,
  XmlSyntaxError,
  parseXml,
} from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';
import { fails } from '../support/fails.js';
import { edited } from './edited.js';

@Root('book')
class Book {
  @Attribute({ required: false }) lang?: string;
  @Element({ required: false }) title?: string;
  @ElementList({ entry: 'part', inline: true, required: false }) parts: string[] = [];
  @Element({ name: 'année', required: false }) year?: string;
}

const persister = new Persister();

describe('editing a document with a DTD', () => {
  const bookOf = (content: string) =>
    `<!DOCTYPE book [<!ENTITY v "1.0"><!ENTITY two "<part>a</part><part>b</part>">]>\n<book>${content}</book>`;

  it('keeps a reference to text, unless that text is what changes', () => {
    const xml = bookOf('<title>Guide &v;</title>');
    expect(edited(Book, xml, (book) => (book.title = 'Manual 1.0'))).to.equal(bookOf('<title>Manual &v;</title>'));
    expect(edited(Book, xml, (book) => (book.title = 'Guide 1.1'))).to.equal(bookOf('<title>Guide 1.1</title>'));
  });

  it('edits around the elements of an entity', () => {
    const xml = bookOf('&two;<part>c</part>');
    expect(edited(Book, xml, (book) => (book.parts = ['0', 'a', 'b', 'd']))).to.equal(
      bookOf('<part>0</part>&two;<part>d</part>'),
    );
  });

  it('refuses to change, remove or part them', () => {
    for (const parts of [['a', 'x'], ['a'], ['a', 'x', 'b']]) {
      fails(
        () => edited(Book, bookOf('&two;'), (book) => (book.parts = parts)),
        PersistenceError,
        '<part> comes from the entity &two;',
        'line 2, column 7',
      );
    }
  });

  it('writes an attribute that had its default, and refuses to remove that', () => {
    const xml = '<!DOCTYPE book [<!ATTLIST book lang CDATA "en">]><book/>';
    expect(edited(Book, xml, (book) => (book.lang = 'fi'))).to.equal(xml.replace('<book/>', '<book lang="fi"/>'));
    fails(() => edited(Book, xml, (book) => (book.lang = undefined)), PersistenceError, 'the DTD gives it a default');
  });
});

describe('editing bytes', () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;

  function saved(source: string | Uint8Array, values: Partial<Book>, encoding?: string): Buffer {
    const document = openDocument(persister, Book, source, { encoding });
    Object.assign(document.value, values);
    return Buffer.from(document.toBytes());
  }

  it('keeps each form of Unicode, with or without its byte-order mark', () => {
    const forms = [
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(text, 'utf16le'),
      (text: string) => Buffer.from(text, 'utf16le').swap16(),
    ];
    for (const encode of forms) {
      for (const bom of ['', '\ufeff']) {
        const xml = `${bom}<book><!-- é€😀 --><title>a</title><!-- é --></book>`;
        expect(saved(encode(xml), {})).to.deep.equal(encode(xml));
        expect(saved(encode(xml), { title: 'ł😀' })).to.deep.equal(encode(xml.replace('>a<', '>ł😀<')));
      }
    }
  });

  it('writes a reference for a character that the encoding lacks, wherever it stands', () => {
    const head = `${declaring('ISO-8859-1')}<!-- \x80 -->`;
    expect(
      saved(latin1(`${head}<book lang='a'><title><![CDATA[a]]></title></book>`), { lang: 'éł', title: 'éł' }),
    ).to.deep.equal(latin1(`${head}<book lang='é&#322;'><title><![CDATA[é]]>&#322;<![CDATA[]]></title></book>`));
  });

  it('refuses a name that the encoding lacks', () => {
    fails(
      () => saved(latin1(`${declaring('US-ASCII')}<book/>`), { year: '1' }),
      PersistenceError,
      'US-ASCII lacks "é"',
    );
  });

  it('keeps the bytes of a character that has two codes', () => {
    // 0x8790 and 0x81e0 are both U+2252.
    const bookOf = (title: string) =>
      latin1(
        `${declaring('Shift_JIS')}<book><!--\x87\x90\x95\x5c--><title>\x87\x90${title}</title><!--\x81\xe0--></book>`,
      );
    expect(saved(bookOf('a'), { title: '≒あ' })).to.deep.equal(bookOf('\x82\xa0'));
  });

  it('takes the encoding from the options', () => {
    expect(saved(latin1('<book lang="\xe9"/>'), { lang: '€' }, 'windows-1252')).to.deep.equal(
      latin1('<book lang="\x80"/>'),
    );
  });

  it('encodes a string as it declares', () => {
    const bookOf = (lang: string) => `${declaring('ISO-8859-1')}<book lang='${lang}'/>`;
    expect(saved(bookOf('a'), { lang: 'éł' })).to.deep.equal(latin1(bookOf('é&#322;')));
  });

  it('encodes what it has not changed in a string too, whatever the quotes and the encoding option', () => {
    const source = `${declaring('ISO-8859-1')}<book lang='>é€'/>`;
    expect(saved(source, {}, 'utf-8')).to.deep.equal(latin1(source.replace('€', '&#8364;')));
  });

  it('follows a declaration that has white space before it', () => {
    const bookOf = (lang: string) => `\n${declaring('ISO-8859-1')}<book lang="${lang}"/>`;
    for (const source of [bookOf('a'), latin1(bookOf('a'))]) {
      expect(saved(source, { lang: 'ü€' })).to.deep.equal(latin1(bookOf('ü&#8364;')));
    }
  });

  it('does not mind if the caller uses the bytes again', () => {
    const bytes = Buffer.from('<book/>');
    const document = openDocument(persister, Book, bytes);
    bytes.fill(0);
    expect(Buffer.from(document.toBytes()).toString()).to.equal('<book/>');
  });
});

describe('what editing refuses', () => {
  it('is what write refuses, and the document can be saved once that is mended', () => {
    const document = openDocument(persister, Book, '<book><title>a</title></book>');
    document.value.title = 'a\0';
    fails(() => document.toString(), PersistenceError, 'Book.title', 'U+0000');
    Object.assign(document.value, { title: 7 });
    fails(() => document.toBytes(), TransformError, 'Book.title');
    document.value.title = 'b';
    expect(document.toString()).to.equal('<book><title>b</title></book>');
  });

  it('is a document whose value could not be written', () => {
    const readOnly = {
      read: (text: string) => text,
      write(): string {
        throw new Error('it is only read');
      },
    };
    class Note {
      @Attribute({ type: readOnly }) text!: string;
    }
    fails(
      () => openDocument(persister, Note, '<note text="a"/>'),
      TransformError,
      'Note.text',
      'it is only read',
      'edited in place',
    );
  });

  it('is a tree, which has no source', () => {
    fails(
      () => openDocument(persister, Book, parseXml('<book/>') as never),
      PersistenceError,
      'Expected a string or bytes',
    );
  });

  it('is ill-formed text, even if the provider forgives it', () => {
    const forgiving = new Persister({ provider: new FastXmlParserProvider() });
    fails(() => openDocument(forgiving, Book, '<book><title>a & b</title></book>'), XmlSyntaxError, '&amp;');
    expect(edited(Book, '<book lang="a"/>', (book) => (book.lang = 'b'), { persister: forgiving })).to.equal(
      '<book lang="b"/>',
    );
  });
});

describe('editing with a persister of another build', () => {
  it('uses its options', () => {
    const other: typeof import('xml-persister') = createRequire(import.meta.url)(path.resolve('dist/cjs/index.js'));
    const options = { persister: new other.Persister({ format: { indent: 1 } }) };
    expect(edited(Book, '<book>\n</book>', (book) => (book.title = 'a'), options)).to.equal(
      '<book>\n <title>a</title>\n</book>',
    );
  });
});

describe('editing a deep document', () => {
  it('reaches the limit of depth', () => {
    class Level {
      @Attribute({ required: false }) mark?: string;
      @Element({ name: 'a', type: () => Level, required: false }) inner?: Level;
    }
    const documentOf = (innermost: string) => `${'<a>'.repeat(999)}${innermost}${'</a>'.repeat(999)}`;
    const document = openDocument(persister, Level, documentOf('<a/>'));
    let level = document.value;
    while (level.inner) level = level.inner;
    level.mark = 'x';
    expect(document.toString()).to.equal(documentOf('<a mark="x"/>'));
  });
});
