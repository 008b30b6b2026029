import { expect } from 'chai';
import fc from 'fast-check';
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
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';
import { fails } from '../support/fails.js';

const provider = new FastXmlParserProvider();
const forgive = (xml: string) => parseXml(xml, { provider });

const WELL_FORMED = {
  'values that look like numbers': '<a n="007"> 1.10 <b>true</b></a>',
  references: '<a b="&lt;&#9;&#x1F600;&amp;amp;">&#233;&#13;&#146;&amp;nbsp;&amp;0</a>',
  'line ends and white space in attributes': '<a b="1\r\n2\t3\n">1\r\n2\r3<![CDATA[\r\n]]></a>',
  'quotes and brackets in attributes': `<a b='"/>' c="'" d="" e="/"/>`,
  CDATA: '<a>x<![CDATA[&amp;<b>]]]]><![CDATA[>]]>y</a>',
  'a processing instruction with an apostrophe': "<?p it's?><a><?p it's?><b/><?p it's?>x<!-- <c> ' -->y</a>",
  namespaces: '<p:a xmlns:p="urn:1" xmlns="urn:2" p:b="" xml:lang="en"><p:a xmlns:p="urn:3"><c xmlns=""/></p:a></p:a>',
  'nested entities with markup': `<!DOCTYPE a [<!ENTITY i "x&#13;y"><!ENTITY o "<b c='&i;'>&i;</b>">]><a>&o;&o;</a>`,
  'an entity that HTML has too': '<!DOCTYPE a [<!ENTITY copy "(c)">]><a b="&copy;">&copy;</a>',
  'defaults from the DTD': '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "urn:a" b NMTOKENS #IMPLIED>]><a b=" x  y "/>',
  'names that objects have':
    '<__proto__ __proto__="1" constructor="2"><constructor/><toString/><prototype/></__proto__>',
  'names with what JavaScript takes for white space': '<a\u1680b c\ufeffd="1"><𐀀/></a\u1680b>',
  'more than 100 levels': `${'<a>'.repeat(300)}${'</a>'.repeat(300)}`,
  'a long text': `<a>${'word &amp; '.repeat(3000)}</a>`,
};

describe('FastXmlParserProvider', () => {
  describe('reads as the built-in reader does', () => {
    for (const [title, xml] of Object.entries(WELL_FORMED)) {
      it(title, () => expect(forgive(xml)).to.deep.equal(parseXml(xml)));
    }

    it('whatever is well-formed after an edit, and throws only its own errors at the rest', () => {
      const attempt = (read: () => unknown) => {
        try {
          return read();
        } catch (error) {
          expect(error).to.be.instanceOf(PersistenceError);
        }
      };
      const documents = fc.constantFrom(...Object.values(WELL_FORMED).filter(({ length }) => length < 200));
      const insertions = fc.constantFrom('', ...`<>&"'/:=;\r `, ']]>', '<!--', '<![CDATA[', '&i;', '</a>', '<b/>');
      const agrees = fc.property(documents, fc.nat(), fc.nat(2), insertions, (xml, place, removed, inserted) => {
        const edited = xml.slice(0, place % xml.length) + inserted + xml.slice((place % xml.length) + removed);
        const [strict, forgiven] = [attempt(() => parseXml(edited)), attempt(() => forgive(edited))];
        if (strict) expect(forgiven).to.deep.equal(strict);
      });
      fc.assert(agrees, { seed: 1, numRuns: 2000 });
    });
  });

  describe('forgives, in text and in attributes', () => {
    for (const [title, written, meant] of [
      ['a bare ampersand', 'R&D & ?a=1&copy=2&', 'R&D & ?a=1&copy=2&'],
      ["HTML's entities", '&nbsp;&eacute;&NotEqualTilde;&AMP;', '\u00a0é\u2242\u0338&'],
      ['an unknown entity, which stays as written', 'AT&T; &notit; &constructor;', 'AT&T; &notit; &constructor;'],
      ['a "<" that starts no tag', '1 < 2 <= 3 <3', '1 < 2 <= 3 <3'],
      ['control characters, which are kept', 'a\x0bb&#27;c', 'a\x0bb\x1bc'],
      ['an emoji written as two references', '&#55357;&#xDE00;', '😀'],
      ['a reference to no character, which stays as written', '&#0;&#xD83D;&#1114112;', '&#0;&#xD83D;&#1114112;'],
    ]) {
      it(title, () => {
        const xml = `<a b="${written}">${written}</a>`;
        fails(() => parseXml(xml), XmlSyntaxError);
        expect([forgive(xml).text, forgive(xml).getAttribute('b')]).to.deep.equal([meant, meant]);
      });
    }
  });

  it('forgives markup in an attribute, "]]>" in text and "--" in a comment', () => {
    const root = forgive('<!-- a -- b --><a b="<i>x</i>">]]><!------></a>');
    expect([root.getAttribute('b'), root.text]).to.deep.equal(['<i>x</i>', ']]>']);
  });

  it("takes HTML's entities under an external DTD, but does not guess what else it declares", () => {
    const under = (text: string) => forgive(`<!DOCTYPE rss SYSTEM "rss-0.91.dtd"><rss>${text}</rss>`);
    expect(under('&eacute;').text).to.equal('é');
    expect(fails(() => under('&own;'), XmlSyntaxError, 'external DTD').message).not.to.include('Provider');
  });

  describe('refuses', () => {
    for (const [title, xml, words] of [
      ['mismatched tags', '<a>\n <b></c></a>', 'Expected </b>, found </c> (line 2, column 5, /a/b)'],
      ['a tag left open', '<a><br></a>', 'Expected </br>, found </a> (line 1, column 8'],
      ['two roots', '<a/>\n<b/>', 'may follow the root element (line 2, column 1'],
      ['text after the root', '<a/>x', 'may follow the root element (line 1, column 5'],
      ['an attribute given twice', '<a b="1" b="2"/>', 'b is given twice (line 1, column 1'],
      ['an attribute with no quotes', '<a b=1/>', 'a value in quotes, found "1" (line 1, column 6'],
      ['an attribute with no value', '<a b/>', 'Expected "=", found "/" (line 1, column 5'],
      ['an undeclared prefix', '<a><dc:b/></a>', 'The prefix of dc:b is not declared (line 1, column 4'],
      ['a zero byte', '<a>x\0</a>', 'U+0000 (line 1, column 5'],
      ['an external entity', '<!DOCTYPE a [<!ENTITY e SYSTEM "package.json">]><a>&e;</a>', 'never opened (line 1'],
      ['an entity that refers to itself', '<!DOCTYPE a [<!ENTITY e "&e;">]><a b="&e;"/>', 'refers to itself'],
      ['an entity that leaves a tag open', '<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', 'An entity ends too soon'],
      ['an entity that closes a tag', '<!DOCTYPE a [<!ENTITY e "</b>">]><a><b>&e;</a>', 'which it did not open'],
      ['an empty input', ' \n', 'The input is empty'],
      ['JSON', '{"error":"<none>"}', 'looks like JSON'],
      ['an HTML page', '<!DOCTYPE html><html><body><p>502<hr></body></html>', 'looks like an HTML page'],
    ]) {
      it(title, () => void fails(() => forgive(xml), XmlSyntaxError, words));
    }

    it('a document that is cut off anywhere', () => {
      const xml =
        '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "x">]><a b="&">&e;& < <![CDATA[x]]><!--c--><?p?><c/></a>';
      expect(forgive(xml).name).to.equal('a');
      for (let length = 0; length < xml.length; length++) {
        expect(fails(() => forgive(xml.slice(0, length)), XmlSyntaxError).line).to.equal(1);
      }
    });
  });

  describe('under a persister', () => {
    @Root('item')
    class Item {
      @Attribute({ type: Number, required: false }) id?: number;
      @Element({ type: Number }) price!: number;
    }
    const persister = new Persister({ provider });

    it('places a binding error in the text as it was given', () => {
      const read = (xml: string) => () => persister.read(Item, xml, { strict: false, name: 'feed.xml' });
      fails(read('<item>\r\n<t>&nbsp;&</t><price>x</price></item>'), TransformError, 'feed.xml, line 2, column 15');
      fails(read('<item t="&<"\n  id="x"><price>1</price></item>'), TransformError, 'line 2, column 3, /item/@id');
    });

    it('reads the records of a stream', async () => {
      const stream = new Blob(['<list>& <item><price>1</price></item>', '<item><price>2</price></item></list>']);
      const prices = [];
      for await (const { price } of persister.readEach(Item, stream)) prices.push(price);
      expect(prices).to.deep.equal([1, 2]);
    });
  });
});
