import { expect } from 'chai';
import { Attribute, Element, Path, Persister, Root, Text, xs, type QName } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { XSI, make } from '../support/binding.js';
import { edited, lines } from './edited.js';

class Price {
  @Attribute({ required: false }) currency?: string;
  @Text({ type: Number }) amount!: number;
}

@Root('item')
class Item {
  @Attribute({ required: false }) id?: string;
  @Attribute({ type: Number, required: false }) count?: number;
  @Element({ required: false }) name?: string;
  @Element({ type: Number, required: false, nillable: true }) weight?: number | null;
  @Element({ type: Date, required: false }) made?: Date;
  @Element({ type: Price, required: false, nillable: true }) price?: Price | null;
  @Element({ required: false, data: true }) script?: string;
  @Element({ type: xs.QName, required: false }) kind?: QName;
}

describe('editing a value', () => {
  it('gives the same text when nothing is edited', () => {
    const xml = `\ufeff<?xml version='1.0'?>\r\n<!DOCTYPE item [<!-- ] > -->]>\n<item  count = '+01' ><weight> 1e0 </weight></item>`;
    expect(edited(Item, xml, () => {})).to.equal(xml);
    expect(edited(Item, xml, (item) => (item.count = 2))).to.equal(xml.replace('+01', '2'));
  });

  it('can save more than once, and an edit that is undone leaves no trace', () => {
    const document = openDocument(new Persister(), Item, '<item count="+1"/>');
    document.value.count = 2;
    expect(document.toString()).to.equal('<item count="2"/>');
    document.value.count = 1;
    expect(document.toString()).to.equal('<item count="+1"/>');
  });

  it('sees a change inside a value', () => {
    expect(edited(Item, '<item><made>2024-01-02</made></item>', (item) => item.made!.setUTCFullYear(2025))).to.equal(
      '<item><made>2025-01-02T00:00:00.000Z</made></item>',
    );
  });

  it('takes another object for the root', () => {
    const document = openDocument(new Persister(), Item, '<item id="a"><!-- note --></item>');
    document.value = make(Item, { id: 'b' });
    expect(document.toString()).to.equal('<item id="b"><!-- note --></item>');
  });

  describe('in an attribute', () => {
    it('escapes for its quotes', () => {
      const edit = (item: Item) => (item.id = `"it's" <\n`);
      expect(edited(Item, `<item id="a"/>`, edit)).to.equal(`<item id="&quot;it's&quot; &lt;&#10;"/>`);
      expect(edited(Item, `<item id='a'/>`, edit)).to.equal(`<item id='"it&apos;s" &lt;&#10;'/>`);
    });

    it('adds and removes a line where each attribute has one', () => {
      const xml = lines('<item', '    id="a"', '    other="b" />');
      expect(edited(Item, xml, (item) => (item.count = 1))).to.equal(xml.replace('"b"', '"b"\n    count="1"'));
      expect(edited(Item, xml, (item) => (item.id = undefined))).to.equal(lines('<item', '    other="b" />'));
    });

    it('leaves an absent default absent, until it is changed', () => {
      @Root('a')
      class Link {
        @Attribute() href!: string;
        @Attribute({ required: false, default: 'self' }) rel?: string;
      }
      expect(edited(Link, '<a href="x"/>', (link) => (link.href = 'y'))).to.equal('<a href="y"/>');
      expect(edited(Link, '<a href="x"/>', (link) => (link.rel = 'next'))).to.equal('<a href="x" rel="next"/>');
    });
  });

  describe('in text', () => {
    const renamed = (content: string, name: string) =>
      edited(Item, `<item><name>${content}</name></item>`, (item) => (item.name = name)).slice(12, -14);

    it('keeps the references in what has not changed', () => {
      expect(renamed('Caf&#233; &amp; Co', 'Café & Sons')).to.equal('Caf&#233; &amp; Sons');
    });

    it('keeps comments, instructions and unknown elements', () => {
      expect(renamed('a<!-- 1 -->b<?pi?>c<odd/>d', 'x')).to.equal('x<!-- 1 --><?pi?><odd/>');
    });

    it('keeps the white space around a value whose type ignores it', () => {
      const xml = lines('<item><weight>', '  1.50', '</weight></item>');
      expect(edited(Item, xml, (item) => (item.weight = 2))).to.equal(xml.replace('1.50', '2'));
    });

    it('writes line ends as the document has them', () => {
      expect(renamed('a\r\nb', 'a\nb\nc\r')).to.equal('a\r\nb\r\nc&#13;');
    });

    it('never completes the end of a CDATA section', () => {
      expect(renamed(']]x>', ']]>')).to.equal(']]&gt;');
      expect(renamed('a>', ']]>')).to.equal(']]&gt;');
      expect(renamed(']x]>', ']]>')).to.equal(']]&gt;');
      expect(renamed('a]&#93;>', ']]]>')).to.equal(']]&#93;>');
      expect(renamed('<![CDATA[a]]>', 'a]]>b')).to.equal('<![CDATA[a]]]]><![CDATA[>b]]>');
    });

    it('does not split a character', () => {
      expect(renamed('😀', '😁')).to.equal('😁');
    });

    it('stays in CDATA, and uses it for a new value only where the field asks for that', () => {
      expect(renamed('<![CDATA[a]]>', '')).to.equal('<![CDATA[]]>');
      expect(renamed('<![CDATA[]]>', '<')).to.equal('<![CDATA[<]]>');
      const edit = (item: Item) => (item.script = '<');
      expect(edited(Item, '<item><script>a</script></item>', edit)).to.equal('<item><script>&lt;</script></item>');
      expect(edited(Item, '<item/>', edit)).to.equal('<item><script><![CDATA[<]]></script></item>');
    });

    it('fills an empty element, also one that was read as no value', () => {
      expect(
        edited(Item, '<item><name a="1" /><weight/></item>', (item) => Object.assign(item, { name: 'x', weight: 2 })),
      ).to.equal('<item><name a="1">x</name><weight>2</weight></item>');
    });

    it('changes text beside attributes', () => {
      expect(
        edited(Item, `<item><price currency='EUR'>1.0</price></item>`, (item) => (item.price!.amount = 2)),
      ).to.equal(`<item><price currency='EUR'>2</price></item>`);
    });

    it('leaves a template alone while its value is unchanged', () => {
      const persister = new Persister({ filter: { replace: () => 'x' } });
      const xml = '<item id="a"><name>${name}</name></item>';
      expect(edited(Item, xml, (item) => (item.id = 'b'), { persister })).to.equal(xml.replace('"a"', '"b"'));
    });
  });

  describe('that is nil', () => {
    it('uses the prefix that the document has, or declares one', () => {
      const declared = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
      const clear = (item: Item) => (item.weight = null);
      expect(edited(Item, `<item ${declared}><weight>1</weight></item>`, clear)).to.equal(
        `<item ${declared}><weight i:nil="true"></weight></item>`,
      );
      expect(edited(Item, '<item/>', clear)).to.equal(`<item><weight ${XSI} xsi:nil="true"/></item>`);
    });

    it('gives it a value again', () => {
      const xml = `<item ${XSI}><name xsi:nil="1"> </name><weight xsi:nil="true"/><price xsi:nil="true"/></item>`;
      const values = { name: '', weight: 1, price: make(Price, { amount: 2 }) };
      expect(edited(Item, xml, (item) => Object.assign(item, values))).to.equal(
        `<item ${XSI}><name></name><weight>1</weight><price>2</price></item>`,
      );
    });

    it('can be the root, and is no longer once it has a value', () => {
      @Root({ name: 'reply', nilField: 'isNil' })
      class Reply {
        @Element({ required: false }) text?: string;
        isNil?: boolean;
      }
      const [full, nil] = ['<text>a</text></reply>', ` ${XSI} xsi:nil="true"/>`];
      const document = openDocument(new Persister(), Reply, `<!-- x --><reply>${full}`);
      Object.assign(document.value, { text: undefined, isNil: true });
      expect(document.toString()).to.equal(`<!-- x --><reply${nil}`);
      expect(edited(Reply, `<reply${nil}`, (reply) => Object.assign(reply, { text: 'a', isNil: undefined }))).to.equal(
        `<reply ${XSI}>${full}`,
      );
    });

    it('takes the place of an object', () => {
      expect(
        edited(Item, `<item ${XSI}><price currency="EUR">1</price></item>`, (item) => (item.price = null)),
      ).to.equal(`<item ${XSI}><price xsi:nil="true"/></item>`);
    });
  });

  it('spells a qualified name with the prefixes of the document', () => {
    const xml = '<item xmlns:a="urn:a" xmlns:b="urn:b"><kind>a:x</kind></item>';
    const into = (namespace: string) => edited(Item, xml, (item) => (item.kind = { namespace, localName: 'x' }));
    expect(into('urn:b')).to.equal(xml.replace('a:x', 'b:x'));
    expect(into('urn:c')).to.equal(xml.replace('<kind>a:x', '<kind xmlns:ns1="urn:c">ns1:x'));
  });
});

describe('editing a value under a path', () => {
  @Root('site')
  class Site {
    @Path('build/out') @Element({ required: false }) folder?: string;
    @Path('build/out') @Element({ required: false }) mode?: string = 'fast';
    @Path('stop[1]') @Attribute({ name: 'at', required: false }) first?: string;
    @Path('stop[2]') @Attribute({ name: 'at', required: false }) second?: string;
  }

  it('makes only the missing part of the path, and only for what has changed', () => {
    const xml = lines('<site>', '  <build>', '    <other/>', '  </build>', '</site>');
    expect(edited(Site, xml, (site) => (site.folder = 'dist'))).to.equal(
      xml.replace('<other/>', lines('<other/>', '    <out>', '      <folder>dist</folder>', '    </out>')),
    );
  });

  it('removes the path with its last value, unless it holds something else', () => {
    const clear = (site: Site) => (site.first = undefined);
    expect(edited(Site, '<site><stop at="a"/></site>', clear)).to.equal('<site></site>');
    expect(edited(Site, '<site><stop at="a" odd="1"/></site>', clear)).to.equal('<site><stop odd="1"/></site>');
    expect(edited(Site, '<site><stop at="a"><!-- x --></stop></site>', clear)).to.equal(
      '<site><stop><!-- x --></stop></site>',
    );
  });

  it('keeps each element that a later one is counted from', () => {
    expect(edited(Site, '<site/>', (site) => (site.second = 'b'))).to.equal('<site><stop/><stop at="b"/></site>');
    expect(
      edited(Site, '<site><stop/><stop at="b"/><stop at="c"/></site>', (site) => (site.second = undefined)),
    ).to.equal('<site><stop/><stop/><stop at="c"/></site>');
  });
});
