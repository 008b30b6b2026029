import { expect } from 'chai';
import fc from 'fast-check';
import {
  Attribute,
  Element,
  Namespace,
  PersistenceError,
  Persister,
  Root,
  ValueRequiredError,
  XmlSyntaxError,
  parseXml,
  xs,
  type QName,
  type XmlElement,
} from 'xml-persister';
import { fromBuilder, toBuilder } from 'xml-persister/xmlbuilder2';
import { create, fragment } from 'xmlbuilder2';
import { make } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { awkwardText, prefix, qualify, rebindingDocument, uri } from './arbitraries.js';

const persister = new Persister();

@Root('note')
class Note {
  @Attribute({ required: false }) tag?: string;
  @Element() text!: string;
  @Element({ data: true, required: false }) code?: string;
}

@Root('status')
@Namespace({ prefix: 's', reference: 'urn:status' })
class Status {
  @Attribute({ type: xs.QName }) code!: QName;
}

describe('toBuilder', () => {
  it('gives the root of a new document, which can be built on', () => {
    const node = toBuilder(persister, make(Note, { text: 'R&D' })).att('tag', 'late');
    expect(node.node.textContent).to.equal('R&D');
    expect(node.end()).to.equal('<?xml version="1.0"?><note tag="late"><text>R&amp;D</text></note>');
  });

  it("appends to the user's element, outside its default namespace", () => {
    const body = create().ele('urn:envelope', 'body').ele('first').up();
    expect(toBuilder(persister, make(Note, { text: 'x' }), body).up().node).to.equal(body.node);
    expect(body.toString({ wellFormed: true })).to.equal(
      '<body xmlns="urn:envelope"><first/><note xmlns=""><text>x</text></note></body>',
    );
  });

  it('takes the options of write', () => {
    const node = toBuilder(persister, { text: 'x' }, fragment(), { type: Note, name: 'memo' });
    expect(node.end()).to.equal('<memo><text>x</text></memo>');
  });

  it('keeps a name in a value out of the default namespace of the parent', () => {
    const status = make(Status, { code: { namespace: '', localName: 'Busy' } });
    const xml = toBuilder(persister, status, create().ele('urn:envelope', 'body')).end();
    expect(persister.read(Status, parseXml(xml).elements()[0]).code).to.include(status.code);
  });

  it('keeps every name in its namespace under parents that use the same prefixes', () => {
    const namesIn = (element: XmlElement): unknown => [
      [element, ...element.attributes].map(({ namespace, localName }) => `{${namespace}}${localName}`),
      element.elements().map(namesIn),
    ];
    const parents = fc.array(fc.tuple(prefix, uri), { maxLength: 3 });
    const keepsNames = fc.property(rebindingDocument, parents, (xml, parents) => {
      const parent = parents.reduce((outer, [prefix, uri]) => outer.ele(uri, qualify(prefix, 'parent')), create());
      const node = toBuilder(persister, parseXml(xml), parent);
      const written = parents.reduce((outer) => outer.elements()[0], parseXml(node.end()));
      expect(namesIn(written)).to.deep.equal(namesIn(parseXml(xml)));
      expect(namesIn(fromBuilder(node))).to.deep.equal(namesIn(parseXml(xml)));
    });
    fc.assert(keepsNames, { seed: 1, numRuns: 500 });
  });

  it('keeps any text, whether the node is written or read', () => {
    const keepsText = fc.property(awkwardText, (text) => {
      const note = make(Note, { tag: text, text, code: text });
      const node = toBuilder(persister, note);
      expect(persister.read(Note, node.end())).to.deep.equal(note);
      expect(persister.read(Note, fromBuilder(node))).to.deep.equal(note);
    });
    fc.assert(keepsText, { seed: 1, numRuns: 300 });
  });

  it('leaves the parent as it was if writing fails', () => {
    const body = create().ele('body');
    fails(() => toBuilder(persister, new Note(), body), ValueRequiredError, 'Note.text');
    expect(body.toString()).to.equal('<body/>');
  });

  it('refuses a second root', () => {
    const document = create().ele('root').doc();
    fails(() => toBuilder(persister, make(Note, { text: 'x' }), document), PersistenceError, 'has no root yet');
  });

  it('refuses content that xmlbuilder2 would leave out', () => {
    const template = parseXml('<template xmlns="http://www.w3.org/1999/xhtml">x</template>');
    fails(() => toBuilder(persister, template), PersistenceError, '<template>');
  });
});

describe('fromBuilder', () => {
  it('reads a document, without its comments and instructions', () => {
    const document = create().com('c').ele('note', { tag: 'a' }).ele('text').txt('x').ins('p').dat('&lt;').doc();
    expect(persister.read(Note, fromBuilder(document))).to.deep.equal(make(Note, { tag: 'a', text: 'x&lt;' }));
  });

  it('takes text as xmlbuilder2 would write it', () => {
    const node = create().ele('a').txt('R&D &amp; &#233; &#x41;');
    expect(fromBuilder(node).text).to.equal(parseXml(node.end()).text);
  });

  it('knows the prefixes around an inner element, declared or implied', () => {
    const body = create().ele('urn:envelope', 'e:body', { 'xmlns:x': 'urn:extra' });
    const status = fromBuilder(body.ele('urn:status', 'status').att('code', 'e:Busy').att('x:extra', ''));
    expect(status.getAttribute('extra', 'urn:extra')).to.equal('');
    expect(persister.read(Status, status, false).code).to.include({ namespace: 'urn:envelope', localName: 'Busy' });
  });

  it('refuses an undeclared prefix, and a node with no element', () => {
    fails(() => fromBuilder(create().ele('p:a')), XmlSyntaxError, 'The prefix of p:a is not declared');
    fails(() => fromBuilder(create()), PersistenceError, 'is not an element');
  });
});
