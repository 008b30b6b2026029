import { expect } from 'chai';
import { XMLParser } from 'fast-xml-parser';
import { Persister, Root, XmlSyntaxError, annotate, parseXml } from 'xml-persister';
import { fromOrdered } from 'xml-persister/fast-xml-parser';
import { fails, rejects } from '../support/fails.js';
import { PROVIDERS } from '../support/providers.js';

class A {}
annotate(A, {}, Root('a'));

const DECLARATION = '<?xml version="1.0"?>';
const MISPLACED = {
  'after an empty root': `<a/>${DECLARATION}`,
  'after the end tag and white space': `<a></a>\n${DECLARATION}\n`,
  'after a comment that follows the root': `<a/><!-- c -->${DECLARATION}`,
  'at the start of a second document': `<a/>${DECLARATION}<a/>`,
  'after another declaration': `${DECLARATION}${DECLARATION}<a/>`,
  'inside the root': `<a>${DECLARATION}</a>`,
};
const REASON = 'An XML declaration may stand only at the start';

async function drain(records: AsyncIterable<unknown>): Promise<void> {
  for await (const record of records) expect(record).to.be.instanceOf(A);
}

for (const [name, provider] of Object.entries(PROVIDERS)) {
  describe(`the XML declaration (${name})`, () => {
    const persister = new Persister({ provider });

    for (const [place, xml] of Object.entries(MISPLACED)) {
      it(`is refused ${place}, in text and in streams`, async () => {
        fails(() => parseXml(xml, { provider }), XmlSyntaxError, REASON);
        fails(() => persister.read(A, xml), XmlSyntaxError, REASON);
        for (const chunks of [[xml], [...xml]]) {
          await rejects(persister.readAsync(A, chunks), XmlSyntaxError, REASON);
          await rejects(drain(persister.readEach(A, chunks, { at: 'a' })), XmlSyntaxError, REASON);
        }
      });
    }

    it('is reported where it starts', () => {
      const error = fails(() => persister.read(A, `<a/>\n ${DECLARATION}`), XmlSyntaxError);
      expect(error).to.include({ line: 2, column: 2 });
    });

    it('is not confused with an instruction whose name starts with "xml"', () => {
      expect(persister.read(A, '<a/><?xml-stylesheet href="a.css"?>')).to.be.instanceOf(A);
    });
  });
}

describe('the XML declaration in an ordered tree', () => {
  const convert = (xml: string) => fromOrdered(new XMLParser({ preserveOrder: true, trimValues: false }).parse(xml));

  for (const [place, xml] of Object.entries(MISPLACED)) {
    it(`is refused ${place}`, () => {
      fails(() => convert(xml), XmlSyntaxError, REASON);
    });
  }

  it('may follow white space, as in text', () => {
    expect(convert(`\n${DECLARATION}\n<a/><?xml-stylesheet href="a.css"?>`).name).to.equal('a');
  });
});
