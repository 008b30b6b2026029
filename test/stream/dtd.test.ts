import { expect } from 'chai';
import { Attribute, ElementList, Persister, TransformError, XmlSyntaxError, parseXml } from 'xml-persister';
import { fails } from '../support/fails.js';

const parse = (subset: string, root: string) => parseXml(`<!DOCTYPE a [${subset}]>${root}`);

describe('the internal DTD subset', () => {
  it('expands entities that hold text, markup and other entities', () => {
    const root = parse('<!ENTITY in "<b>&co;</b>"><!ENTITY co "A&amp;B">', '<a v="&co;">x&in;y</a>');
    expect([root.getAttribute('v'), root.text, root.element('b')?.text]).to.deep.equal(['A&B', 'xA&By', 'A&B']);
  });

  it('replaces a character reference when the entity is declared', () => {
    expect(parse('<!ENTITY e "&#38;#60;&#13;">', '<a>&e;</a>').text).to.equal('<\r');
  });

  it('lets the first declaration count, also from a parameter entity', () => {
    expect(parse(`<!ENTITY % p "<!ENTITY e '1'>">%p;<!ENTITY e "2">`, '<a>&e;</a>').text).to.equal('1');
  });

  it('sees no reference inside CDATA in an entity', () => {
    expect(parse('<!ENTITY e "<![CDATA[&e;]]>">', '<a>&e;</a>').text).to.equal('&e;');
  });

  it('adds defaults, a namespace among them, and collapses values that are not CDATA', () => {
    const root = parse(
      '<!ATTLIST a xmlns CDATA #FIXED "urn:a" unit (m|km) " m " ids IDREFS #IMPLIED>',
      '<a ids=" x  y "/>',
    );
    expect([root.namespace, root.getAttribute('unit'), root.getAttribute('ids')]).to.deep.equal(['urn:a', 'm', 'x y']);
  });

  it('reads a document that names an external DTD but needs nothing from it', () => {
    expect(parseXml('<!DOCTYPE a PUBLIC "-//A//EN" "http://example.com/a.dtd"><a>1</a>').text).to.equal('1');
  });

  it('refuses a reference that only something outside the document could resolve', () => {
    fails(() => parse('<!ENTITY e SYSTEM "secret.txt">', '<a>&e;</a>'), XmlSyntaxError, 'external', 'never opened');
    fails(() => parse('<!ENTITY % p SYSTEM "more.dtd">%p;', '<a/>'), XmlSyntaxError, 'external', 'never opened');
    fails(() => parseXml('<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>'), XmlSyntaxError, 'external DTD', 'never opened');
  });

  for (const [subset, root, words] of [
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '<a>&e;</a>', 'refers to itself'],
    ['<!ENTITY % p "&#37;p;">%p;', '<a/>', 'refers to itself'],
    ['<!ENTITY e "<b>">', '<a>&e;</b></a>', 'ends too soon'],
    ['<!ENTITY e "</a>">', '<a>&e;', 'did not open'],
    ['<!ENTITY e "&#60;">', '<a v="&e;"/>', '&lt;'],
    ['<!ENTITY % p "x"><!ENTITY e "%p;">', '<a/>', '"%"'],
    ['<!ELEMENT a (b,c|d)>', '<a/>', 'Expected ","'],
    ['<!ELEMENT a (#PCDATA|b)>', '<a/>', 'Expected "*"'],
    ['<![INCLUDE[]]>', '<a/>', 'a declaration'],
  ]) {
    it(`refuses ${subset}`, () => void fails(() => parse(subset, root), XmlSyntaxError, words));
  }

  it('places an error inside an entity at its reference, with the path of the element', () => {
    class Item {
      @Attribute({ type: Number }) n!: number;
    }
    class List {
      @ElementList({ type: Item, inline: true }) items!: Item[];
    }
    const xml = `<!DOCTYPE list [<!ENTITY all "<item n='1'/><item n='x'/>">]>\n<list>&all;</list>`;
    expect(fails(() => new Persister().read(List, xml), TransformError)).to.include({
      line: 2,
      column: 7,
      path: '/list/item[2]/@n',
    });
  });
});
