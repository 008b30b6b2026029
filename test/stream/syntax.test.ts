import { expect } from 'chai';
import { XmlSyntaxError, parseXml } from 'xml-persister';
import { fails } from '../support/fails.js';

const textOf = (content: string) => parseXml(`<a>${content}</a>`).text;
const valueOf = (value: string) => parseXml(`<a v="${value}"/>`).getAttribute('v');

describe('XML syntax', () => {
  it('joins text, references and CDATA, and drops comments and instructions', () => {
    expect(parseXml('<a>1<!-- c -->&lt;<?pi x?>&#x41;&#66;<![CDATA[&<]]>😀</a>').children).to.deep.equal(['1<AB&<😀']);
  });

  it('reads every line end as a line feed, unless it is a reference', () => {
    expect(textOf('a\r\nb\rc&#13;<![CDATA[\r\n]]>')).to.equal('a\nb\nc\r\n');
  });

  it('reads white space in an attribute as spaces, unless it is a reference', () => {
    expect(valueOf('a\r\nb\tc&#10;')).to.equal('a b c\n');
  });

  it('resolves prefixes by the nearest declaration, and leaves attributes out of the default namespace', () => {
    const root = parseXml('<a xmlns="urn:1" xmlns:p="urn:2" x="" p:x=""><p:b xmlns:p="urn:3"/><p:b/><b xmlns=""/></a>');
    expect(root.attributes.map(({ namespace }) => namespace)).to.deep.equal(['', 'urn:2']);
    expect(root.elements().map(({ namespace }) => namespace)).to.deep.equal(['urn:3', 'urn:2', '']);
  });

  it('takes names from any script', () => {
    expect(parseXml('<名前 é·="1"><𠮷/></名前>').elements()[0].name).to.equal('𠮷');
  });

  it('reads text, values and CDATA of more lines and emoji than one pattern takes', () => {
    const long = '😀，a'.repeat(2000);
    expect([textOf(`${long}\n`.repeat(2)), textOf(`<![CDATA[${long}]]>`), valueOf(long)]).to.deep.equal([
      `${long}\n${long}\n`,
      long,
      long,
    ]);
    fails(() => textOf(`<![CDATA[${long}\ud83d]]>`), XmlSyntaxError, 'U+D83D');
  });

  it('allows white space before the declaration', () => {
    expect(parseXml('\r\n <?xml version="1.0"?><a/>').name).to.equal('a');
  });

  for (const [xml, column, words] of [
    ['<a><b></a>', 7, 'Expected </b>, found </a>'],
    ['<a>', 4, 'expected </a>'],
    ['<a/><b/>', 5, 'may follow the root'],
    ['<a x="1" x="2"/>', 1, 'given twice'],
    ['<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>', 1, 'given twice'],
    ['<a x=1/>', 6, 'quotes'],
    ['<a x="1"y="2"/>', 9, 'white space'],
    ['<a x="<"/>', 7, '&lt;'],
    ['<p:a/>', 1, 'not declared'],
    ['<a:b:c/>', 2, 'not a legal name'],
    ['<1a/>', 2, 'not a legal name'],
    ['<a xmlns:p=""/>', 1, 'namespace declaration'],
    ['<a xmlns:xml="urn:x"/>', 1, 'namespace declaration'],
    ['<a>R&D</a>', 5, 'FastXmlParserProvider'],
    ['<a>&nbsp;</a>', 4, 'FastXmlParserProvider'],
    ['<a>&#1;</a>', 4, 'does not allow'],
    ['<a>\x1b</a>', 4, 'U+001B'],
    ['<a>\ud83d</a>', 4, 'U+D83D'],
    ['<a>]]></a>', 4, ']]&gt;'],
    ['<a><!-- a -- b --></a>', 11, '"--"'],
    ['<a><![CDATA[x</a>', 18, 'ends too soon'],
    ['<a><?xml version="1.0"?></a>', 4, 'only at the start'],
    ['<?xml encoding="utf-8"?><a/>', 1, 'declaration is malformed'],
  ] as const) {
    it(`refuses ${JSON.stringify(xml)}`, () => {
      expect(fails(() => parseXml(xml), XmlSyntaxError, words)).to.include({ line: 1, column });
    });
  }

  it('finds the one attribute among thousands that is given twice', () => {
    const many = Array.from({ length: 1000 }, (_, at) => ` a${at}="" p:a${at}="" r:a${at}=""`).join('');
    const tag = (last: string) => `<a xmlns:p="u" xmlns:q="u" xmlns:r="v"${many}${last}/>`;
    expect(parseXml(tag(' q:b=""')).attributes).to.have.length(3001);
    for (const name of ['a0', 'p:a999', 'q:a500', 'xmlns:p']) {
      fails(() => parseXml(tag(` ${name}="u"`)), XmlSyntaxError, `${name} is given twice`);
    }
  });

  it('points at the fault, with its file, line, column and path', () => {
    const error = fails(() => parseXml('<a>\r\n<b/>\r<b>\n  <c>x & y</c></b></a>', { name: 'in.xml' }), XmlSyntaxError);
    expect(error.message.split('\n').slice(0, 3)).to.deep.equal([
      'A bare "&" must be written &amp; (in.xml, line 4, column 8, /a/b[2]/c).',
      '    <c>x & y</c></b></a>',
      '         ^',
    ]);
  });

  it('keeps a message short, and free of control characters, whatever the document holds', () => {
    const { message } = fails(() => parseXml(`<${'a'.repeat(1e5)}>\x1b[2J</b>`), XmlSyntaxError);
    expect(message).to.have.length.below(1000).and.not.include('\x1b');
  });

  for (const [input, words] of [
    [' \n', 'empty'],
    ['{"error": "no"}', 'JSON'],
    ['<!DOCTYPE html>\n<html><head><meta charset=utf-8></head></html>', 'HTML'],
    ['<!doctype html><title>502</title>', 'HTML'],
    ['data/feed.xml', 'file name'],
    ['https://example.com/feed', 'URL'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'gzip'],
    [Buffer.from('<a/>', 'utf16le').toString('latin1'), 'UTF-16'],
  ] as const) {
    it(`says that an input is ${words}, and not XML`, () => void fails(() => parseXml(input), XmlSyntaxError, words));
  }
});
