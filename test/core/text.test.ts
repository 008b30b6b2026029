import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementError,
  ElementList,
  ElementListUnion,
  Root,
  Text,
  TextError,
  annotate,
  enumOf,
  restrict,
  xs,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('text', ({ create, read, write, survives }) => {
  class Price {
    @Attribute() currency!: string;
    @Text({ type: Number }) amount!: number;
  }
  class Script {
    @Text({ data: true }) code!: string;
  }

  it('stands beside attributes', () => {
    expect(survives(make(Price, { currency: 'EUR', amount: 1.5 }))).to.equal('<price currency="EUR">1.5</price>');
  });

  it('joins what comments, references and CDATA divide, and keeps its spaces', () => {
    expect(read(Script, '<s> a<!-- c -->b&amp;<![CDATA[<c>]]> </s>').code).to.equal(' ab&<c> ');
  });

  it('is written as CDATA on request, even where it holds the end of one', () => {
    expect(survives(make(Script, { code: 'a < b' }))).to.equal('<script><![CDATA[a < b]]></script>');
    survives(make(Script, { code: 'x[y[0]]>1\r\n' }));
  });

  it('has no child elements in strict mode', () => {
    fails(() => read(Script, '<s>a<b>x</b>c</s>'), ElementError, '<b>', 'Script.code');
    expect(read(Script, '<s>a<b>x</b>c</s>', false).code).to.equal('ac');
  });

  it('is refused in strict mode where no field takes it', () => {
    class Box {
      @Element() label!: string;
    }
    expect(read(Box, '<box>\n <label>a</label>\n</box>').label).to.equal('a');
    fails(() => read(Box, '<box>stray<label>a</label></box>'), TextError, 'stray');
    expect(read(Box, '<box>stray<label>a</label></box>', false).label).to.equal('a');
  });

  describe('in mixed content', () => {
    class Em {
      @Text() text!: string;
    }
    class Br {}
    @Root('p')
    class Paragraph {
      @Text()
      @ElementListUnion([
        { entry: 'em', type: Em, inline: true },
        { entry: 'br', type: Br, inline: true },
      ])
      parts!: (string | Em | Br)[];
    }

    it('keeps its order and its spaces', () => {
      const { parts } = read(Paragraph, '<p>a<![CDATA[&]]>b<em>c</em> <br/></p>');
      expect(parts).to.deep.equal(['a&b', { text: 'c' }, ' ', {}]);
      expect(parts[3]).to.be.instanceOf(Br);
    });

    it('is never indented, though its siblings are', () => {
      class Page {
        @ElementList({ type: Paragraph, inline: true }) paragraphs!: Paragraph[];
      }
      const paragraph = make(Paragraph, { parts: [new Br(), make(Em, { text: 'a' })] });
      expect(survives(make(Page, { paragraphs: [paragraph, paragraph] }), create({ format: { indent: 1 } }))).to.equal(
        '<page>\n <p><br/><em>a</em></p>\n <p><br/><em>a</em></p>\n</page>',
      );
    });

    it('refuses texts that would be read back joined or not at all', () => {
      fails(() => write(make(Paragraph, { parts: ['a', 'b'] })), TextError, 'Paragraph.parts');
      fails(() => write(make(Paragraph, { parts: [''] })), TextError, 'Paragraph.parts');
    });

    it('stays apart from string entries that are tagged', () => {
      class Line {
        @Text()
        @ElementListUnion([{ entry: 'b', inline: true }], { tagged: true })
        parts!: (string | { name: 'b'; value: string })[];
      }
      expect(survives(make(Line, { parts: ['a', { name: 'b', value: 'c' }] }))).to.equal('<line>a<b>c</b></line>');
    });

    it('is refused beside string entries that are not', () => {
      for (const type of [String, xs.token, enumOf(['a']), restrict(String, { length: 1 })]) {
        const Line = annotate(class Line {}, {
          parts: [Text(), ElementListUnion([{ entry: 'b', type, inline: true }])],
        });
        fails(() => read(Line, '<line><b>a</b></line>'), TextError, 'Line.parts', 'tagged');
      }
    });
  });
});
