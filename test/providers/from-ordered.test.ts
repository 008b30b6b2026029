import { expect } from 'chai';
import { XMLParser, type X2jOptions } from 'fast-xml-parser';
import {
  Attribute,
  Element,
  PersistenceError,
  Persister,
  Root,
  TransformError,
  XmlSyntaxError,
  parseXml,
} from 'xml-persister';
import { fromOrdered } from 'xml-persister/fast-xml-parser';
import { fails } from '../support/fails.js';

function convert(xml: string, given: X2jOptions = {}) {
  const options = { preserveOrder: true, ignoreAttributes: false, ...given };
  return fromOrdered(new XMLParser(options).parse(xml), options);
}

describe('fromOrdered', () => {
  @Root('book')
  class Book {
    @Attribute({ type: Number }) id!: number;
    @Element() title!: string;
  }
  const persister = new Persister();

  it('binds a tree in which the parser has made a number of the text', () => {
    const tree = convert('<?xml version="1.0"?><book id="7"><title>1984</title></book>');
    expect(persister.read(Book, tree)).to.deep.equal(Object.assign(new Book(), { id: 7, title: '1984' }));
  });

  it('gives what the built-in reader gives, if the parser left values alone', () => {
    const xml = '<p:a xmlns:p="urn:p" p:b="&#233;"> 007 &amp;lt;<!-- c --><![CDATA[&lt;]]><b xmlns="urn:b"/></p:a>';
    const asWritten = { parseTagValue: false, trimValues: false, processEntities: false, cdataPropName: '#cdata' };
    expect(convert(xml, asWritten)).to.deep.equal(parseXml(xml));
  });

  it('does not replace references a second time', () => {
    expect(convert('<a>&amp;lt;</a>').text).to.equal('&lt;');
  });

  it("follows the parser's own names for attributes, text, CDATA and comments", () => {
    const xml = '<a b="1">x<!--c--><![CDATA[y]]></a>';
    const names = { attributeNamePrefix: '$', textNodeName: '_', cdataPropName: 'data', commentPropName: 'note' };
    expect(convert(xml, names)).to.deep.equal(parseXml(xml));
    const tree = new XMLParser({ ...names, preserveOrder: true, ignoreAttributes: false }).parse(xml);
    fails(() => fromOrdered(tree), XmlSyntaxError, '"$b"', 'pass the options');
  });

  it('gives errors a path, as a tree has no lines', () => {
    const error = fails(() => persister.read(Book, convert('<book id="x"><title/></book>')), TransformError);
    expect([error.path, error.line]).to.deep.equal(['/book/@id', undefined]);
  });

  it('refuses no root, two roots and an undeclared prefix', () => {
    fails(() => convert(''), XmlSyntaxError, 'no element');
    fails(() => convert('<a/><b/>'), XmlSyntaxError, 'one root element');
    fails(() => convert('<p:a/>'), XmlSyntaxError, 'The prefix of p:a is not declared');
  });

  it('refuses a tree that is not ordered', () => {
    fails(() => convert('<a><b/></a>', { preserveOrder: false }), PersistenceError, 'preserveOrder: true');
    fails(() => fromOrdered([{ a: { b: '' } }]), PersistenceError, 'preserveOrder: true');
  });
});
