import { expect } from 'chai';
import fc from 'fast-check';
import {
  Attribute,
  Convert,
  Element,
  ElementList,
  PersistenceError,
  Persister,
  Root,
  parseXml,
  type Format,
} from 'xml-persister';
import { XmlBuilder2Provider } from 'xml-persister/xmlbuilder2';
import { make } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { awkwardText, rebindingDocument } from './arbitraries.js';

const provider = new XmlBuilder2Provider();

function expectSameText(value: object, format: Format = {}): string {
  const xml = new Persister({ provider, format }).write(value);
  expect(xml).to.equal(new Persister({ format }).write(value));
  return xml;
}

describe('XmlBuilder2Provider', () => {
  @Root('note')
  class Note {
    @Attribute() tag = '';
    @Element() text = '';
    @Element({ data: true }) code = '';
    @ElementList({ entry: 'line', required: false }) lines: string[] = [];
  }

  describe('gives the text that the built-in writer gives', () => {
    it('for text that looks like references, ends CDATA or holds line ends', () => {
      const agrees = fc.property(awkwardText, (text) => {
        const note = make(Note, { tag: text, text, code: text });
        expect(new Persister().read(Note, expectSameText(note))).to.deep.equal(note);
      });
      fc.assert(agrees, { seed: 1, numRuns: 300 });
    });

    it('for prefixes that are bound again, and xmlns=""', () => {
      fc.assert(
        fc.property(rebindingDocument, (xml) => void expectSameText(parseXml(xml))),
        { seed: 1, numRuns: 300 },
      );
    });

    it('in every format', () => {
      const note = make(Note, { lines: ['a', ''] });
      for (const format of [
        {},
        { indent: 0 },
        { indent: 1, selfClosing: false },
        { prolog: '<?xml version="1.0"?>' },
      ]) {
        expectSameText(note, format);
      }
    });

    it('for mixed content, XHTML and names that objects have', () => {
      expectSameText(parseXml('<p xmlns="http://www.w3.org/1999/xhtml">a<br/> <template><i/></template></p>'));
      expectSameText(
        parseXml('<__proto__ xmlns:constructor="toString" __proto__="1"><a--- constructor:b=""/></__proto__>'),
      );
    });

    it('for comments', () => {
      @Root('flag')
      @Convert({ read: () => new Flag(), write: (node) => void node.setComment('a &amp; <b>') })
      class Flag {}
      class Flags {
        @Element({ type: Flag }) flag = new Flag();
      }
      for (const value of [new Flag(), new Flags()]) expect(expectSameText(value)).to.include('<!-- a &amp; <b> -->');
    });
  });

  it('refuses a character that XML forbids, and names the field', () => {
    fails(
      () => new Persister({ provider }).write(make(Note, { text: '\x1b' })),
      PersistenceError,
      'U+001B',
      'Note.text',
    );
  });

  it('writes bytes in another encoding', () => {
    const note = make(Note, { text: 'é €', code: '😀' });
    const bytes = new Persister({ provider }).writeBytes(note, { encoding: 'ISO-8859-1' });
    expect(bytes).to.deep.equal(new Persister().writeBytes(note, { encoding: 'ISO-8859-1' }));
  });

  it('writes a stream from an async iterable', async () => {
    async function* lines() {
      yield* ['a', 'b'];
    }
    let xml = '';
    for await (const chunk of new Persister({ provider }).writeStream(Object.assign(new Note(), { lines: lines() }))) {
      xml += chunk;
    }
    expect(xml).to.equal(new Persister().write(make(Note, { lines: ['a', 'b'] })));
  });
});
