import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import {
  Attribute,
  Element,
  PersistenceError,
  Persister,
  TransformError,
  XmlElement,
  parseXml,
  xs,
  type QName,
} from 'xml-persister';
import { fails } from '../support/fails.js';

const persister = new Persister();

describe('XmlElement', () => {
  it('is written as it was read, never indented', () => {
    const xml = '<p:a xmlns:p="urn:p" xmlns:q="urn:p" q:x="&lt;&#10;"> <q:b/>t<c xmlns="urn:c"><d xmlns=""/></c></p:a>';
    expect(persister.write(parseXml(xml))).to.equal(xml);
  });

  it('is queried by local name, by name as written, or by namespace', () => {
    const root = parseXml('<a xmlns:p="urn:p" p:x="1"><b>1</b><p:b>2<i>3</i></p:b></a>');
    expect([root.elements('b').length, root.element('p:b')?.text, root.element('b', '')?.text]).to.deep.equal([
      2,
      '23',
      '1',
    ]);
    expect([root.getAttribute('x'), root.getAttribute('p:x'), root.getAttribute('x', 'urn:p')]).to.deep.equal([
      undefined,
      '1',
      '1',
    ]);
  });

  it('is built by hand, and gets the declarations that it needs', () => {
    const root = new XmlElement('a', { namespace: 'urn:a', attributes: { 'xml:lang': 'de' } })
      .setAttribute('x', '1', 'urn:x')
      .append(new XmlElement('b'), 'text');
    expect(persister.write(root)).to.equal(
      '<a xmlns="urn:a" xml:lang="de" xmlns:ns1="urn:x" ns1:x="1"><b xmlns=""/>text</a>',
    );
  });

  it('takes its namespaces along when it is written apart, those in values too', () => {
    const part = parseXml('<a xmlns:p="urn:p" xmlns:v="urn:v" xmlns:no="urn:no"><p:b type="v:T"/></a>').elements()[0];
    expect(persister.write(part)).to.equal('<p:b xmlns:p="urn:p" xmlns:v="urn:v" type="v:T"/>');
  });

  it('is refused if it could not be read back', () => {
    fails(() => persister.write(new XmlElement('a b')), PersistenceError, 'not a legal XML name');
    fails(() => persister.write(new XmlElement('p:a')), PersistenceError, 'prefix');
    fails(() => persister.write(new XmlElement('a', { attributes: { 'x="" y': '' } })), PersistenceError, 'name');
    fails(() => persister.write(new XmlElement('a', { children: ['\0'] })), PersistenceError, 'U+0000');
    const twice = parseXml('<a x="1"/>').attributes;
    fails(() => persister.write(new XmlElement('a', { attributes: [...twice, ...twice] })), PersistenceError, 'twice');
  });
});

describe('a tree as a source', () => {
  class Fault {
    @Attribute({ type: Number }) status!: number;
    @Element({ type: xs.QName }) code!: QName;
  }
  const xml = (status: string) =>
    `<env xmlns:s="urn:s"><fault status="${status}"><code><![CDATA[s:]]>Server<!-- c --></code></fault></env>`;
  const sources = {
    'an XmlElement': (text: string) => parseXml(text).elements()[0],
    'a DOM element': (text: string) => new DOMParser().parseFromString(text, 'text/xml').documentElement!.firstChild!,
  };

  for (const [name, part] of Object.entries(sources)) {
    it(`reads ${name} with the prefixes of its ancestors`, () => {
      expect({ ...persister.read(Fault, part(xml('500'))) }).to.deep.equal({
        status: 500,
        code: { namespace: 'urn:s', localName: 'Server' },
      });
    });

    it(`gives the path of an error in ${name}`, () => {
      const error = fails(() => persister.read(Fault, part(xml('x'))), TransformError);
      expect([error.path, error.line]).to.deep.equal(['/fault/@status', undefined]);
    });
  }

  it('reads a DOM document as its text', () => {
    expect(parseXml(new DOMParser().parseFromString(`<!-- c -->${xml('1')}`, 'text/xml'))).to.deep.equal(
      parseXml(xml('1')),
    );
  });

  it('says what to do with a source that has not arrived', () => {
    fails(() => persister.read(Fault, new Response('<fault/>') as never), PersistenceError, 'Response', 'readAsync');
  });
});
