import { expect } from 'chai';
import { PersistenceError, XmlSyntaxError } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { fails } from '../support/fails.js';
import { modelOf, qualified, rootWith, schema, strings } from './schemas.js';

const URL = 'https://example.com/schemas/post.xsd';
const POST = schema(strings('id'), qualified('urn:post'), 'vendor/copy.xsd');

const importing = (location: string) =>
  schema(
    `<xs:import namespace="urn:post" schemaLocation="${location}"/>
     ${rootWith(`<xs:sequence>${strings('id')}<xs:element ref="p:id"/></xs:sequence>`)}`,
    `${qualified('urn:shop')} xmlns:p="urn:post"`,
  );
const TWO_IDS = '<r xmlns="urn:shop" xmlns:p="urn:post"><id>1</id><p:id>2</p:id></r>';

describe('generating from several schemas', () => {
  it('asks for an import by its path, and keeps one local name in two namespaces apart', () => {
    const main = { ...importing('../vendor/copy.xsd'), name: 'own/main.xsd' };
    const { keeps } = modelOf(main, { load: (name) => (name === POST.name ? POST.content : undefined) });
    expect(keeps(TWO_IDS)).to.deep.equal({ id: '1', pId: '2' });
  });

  it('never asks for a URL, and names it', () => {
    const asked: string[] = [];
    const error = fails(
      () => generate([importing(URL)], { load: (name) => void asked.push(name) }),
      PersistenceError,
      URL,
      '--map',
    );
    expect(error).to.include({ source: 'main.xsd', line: 1 });
    expect(asked).to.deep.equal(['post.xsd']);
  });

  it('takes a URL from the map, from a namesake with a warning, or from another input', () => {
    modelOf(importing(URL), { map: { [URL]: POST.name }, load: () => POST.content }).keeps(TWO_IDS);
    modelOf([importing(URL), POST], { root: 'r' }).keeps(TWO_IDS);
    const { warnings } = modelOf(importing(URL), { load: () => POST.content });
    expect(warnings[0].message).to.equal(`post.xsd is taken to be ${URL}`);
  });

  it('warns of a missing import that the classes do not need', () => {
    for (const location of ['gone.xsd', URL]) {
      const main = importing(location);
      const withNote = { ...main, content: String(main.content).replace('</xs:schema>', `${strings('note')}$&`) };
      const { keeps, warnings } = modelOf(withNote, { root: 'note' });
      keeps('<note xmlns="urn:shop">hi</note>');
      expect(warnings[0].message).to.include(location).and.include('need nothing from it');
      fails(() => generate([withNote]), PersistenceError, location, '--map');
    }
  });

  it('has the attributes of xml.xsd built in', () => {
    const xml =
      '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>';
    const { keeps } = modelOf(schema(xml + rootWith('<xs:attribute ref="xml:lang"/>')));
    expect(keeps('<r xml:lang="en"/>')).to.deep.equal({ lang: 'en' });
  });

  it('puts an included schema with no namespace in that of its includer, though they include each other', () => {
    const part = schema(
      '<xs:include schemaLocation="main.xsd"/><xs:element name="size" type="Size"/><xs:simpleType name="Size"><xs:restriction base="xs:int"/></xs:simpleType>',
    );
    const main = schema(
      '<xs:include schemaLocation="part.xsd"/>' + rootWith('<xs:sequence><xs:element ref="t:size"/></xs:sequence>'),
      qualified('urn:shop'),
    );
    expect(modelOf(main, { load: () => part.content }).keeps('<r xmlns="urn:shop"><size>3</size></r>')).to.deep.equal({
      size: 3,
    });
  });

  it('redefines a type and a group in terms of themselves', () => {
    const old = schema(`<xs:element name="r" type="Name"/>
      <xs:complexType name="Name"><xs:group ref="parts"/></xs:complexType>
      <xs:group name="parts"><xs:sequence>${strings('given')}</xs:sequence></xs:group>`);
    const main = schema(`<xs:redefine schemaLocation="old.xsd">
      <xs:complexType name="Name"><xs:complexContent>
        <xs:extension base="Name"><xs:attribute name="title"/></xs:extension>
      </xs:complexContent></xs:complexType>
      <xs:group name="parts"><xs:sequence><xs:group ref="parts"/>${strings('family')}</xs:sequence></xs:group>
    </xs:redefine>`);
    modelOf(main, { load: () => old.content }).keeps('<r title="Dr"><given>A</given><family>B</family></r>');
  });

  it('follows the forms of elements and attributes', () => {
    const { keeps, read } = modelOf(
      schema(
        rootWith(`<xs:sequence>${strings('bare')}<xs:element name="own" type="xs:string" form="qualified"/></xs:sequence>
          <xs:attribute name="key" form="qualified"/>`),
        'targetNamespace="urn:shop"',
      ),
    );
    keeps('<shop:r xmlns:shop="urn:shop" shop:key="1"><bare>2</bare><shop:own>3</shop:own></shop:r>');
    expect(() => read('<r xmlns="urn:shop"><bare>2</bare><own>3</own></r>')).to.throw('namespace');
  });

  it('keeps only what the chosen root needs', () => {
    const input = schema(rootWith('') + strings('other') + '<xs:complexType name="Spare"/>');
    expect(generate([input]).code)
      .to.include('class Spare')
      .and.include('class Other');
    expect(generate([input], { root: 'r' }).code).to.not.match(/Spare|Other/);
    fails(() => generate([input], { root: 'R' }), PersistenceError, 'Choose from: r');
  });

  it('makes every global element a root for *, even one that is only used inside another', () => {
    const input = schema(strings('title') + rootWith('<xs:sequence><xs:element ref="title"/></xs:sequence>'));
    expect(modelOf(input).roots).to.have.length(1);
    const { keeps } = modelOf(input, { root: ['*'] });
    keeps('<title>Emma</title>');
    expect(keeps('<r><title>Emma</title></r>')).to.deep.equal({ title: 'Emma' });
  });

  it('warns, with the place, of what it does not check', () => {
    const { warnings } = modelOf(
      schema('<xs:element name="r" type="xs:string">\n  <xs:unique name="once"/></xs:element>'),
    );
    expect(warnings).to.deep.equal([
      { message: 'The unique constraint once is not checked', source: 'main.xsd', line: 2, column: 3 },
    ]);
  });

  const FAULTS = {
    'There is no type Missing': '<xs:element name="r" type="Missing"/>',
    'There is no file gone.xsd': '<xs:include schemaLocation="gone.xsd"/>',
    'The prefix of q:T is not declared': '<xs:element name="r" type="q:T"/>',
    'maxOccurs="lots" is not a count': rootWith('<xs:sequence maxOccurs="lots"/>'),
    'The simpleType A is defined in terms of itself':
      '<xs:simpleType name="A"><xs:restriction base="A"/></xs:simpleType>',
    'The group g is defined in terms of itself': `${rootWith('<xs:group ref="g"/>')}
      <xs:group name="g"><xs:sequence><xs:group ref="g"/></xs:sequence></xs:group>`,
    'The complexType A is defined in terms of itself':
      '<xs:complexType name="A"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>',
  };
  for (const [reason, body] of Object.entries(FAULTS)) {
    it(`refuses a schema, saying: ${reason}`, () => {
      fails(() => generate([schema(body)]), PersistenceError, reason, 'main.xsd, line');
    });
  }

  const DTDS = [
    '<!ELEMENT note (#PCDATA)>',
    '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Notes -->\n<!ENTITY % text "#PCDATA">',
    '%common;\n<![%draft;[ <!ATTLIST note id ID #IMPLIED> ]]>',
    '<!DOCTYPE note [ <!ELEMENT note EMPTY> ]>\n',
  ];
  it('calls a DTD a DTD', () => {
    for (const text of DTDS) {
      for (const content of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
        fails(() => generate([{ name: 'note.dtd', content }]), PersistenceError, 'This is a DTD', 'note.dtd');
      }
    }
  });

  it('still takes a sample that has a DTD, and reports its syntax errors', () => {
    const doctype = '<!DOCTYPE note [ <!ELEMENT note ANY> ]>';
    expect(generate([{ name: 'a.xml', content: `${doctype}<note/>` }]).code).to.include('class Note');
    fails(() => generate([{ name: 'a.xml', content: `${doctype}<note>` }]), XmlSyntaxError, 'note');
  });

  it('refuses schemas and samples together', () => {
    fails(() => generate([POST, { name: 'a.xml', content: '<a/>' }]), PersistenceError, 'a.xml is not');
  });
});
