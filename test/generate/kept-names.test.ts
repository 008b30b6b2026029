import { expect } from 'chai';
import { create, fromJson, parseXml, toJson, type XmlElement } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { XSI } from '../support/binding.js';
import { derived, modelOf, persister, qualified, rootWith, schema, type } from './schemas.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** With a `QName` among their fields, the classes write the prefix `t` and no default namespace. */
const model = () =>
  modelOf(
    schema(
      type('B', '') +
        type(
          'S',
          '<xs:simpleContent><xs:extension base="xs:string"><xs:attribute name="k"/></xs:extension></xs:simpleContent>',
        ) +
        rootWith(`<xs:sequence><xs:element name="y" minOccurs="0"/></xs:sequence>
          <xs:attribute name="ref" type="xs:QName"/>
          <xs:attribute name="refs"><xs:simpleType><xs:list itemType="xs:QName"/></xs:simpleType></xs:attribute>`) +
        '<xs:element name="s" type="xs:string"/><xs:element name="any"/>',
      qualified('urn:t'),
    ),
    { root: ['*'] },
  );

const firstChildOf = (xml: string) => parseXml(xml).children[0] as XmlElement;

async function recordOf(roots: ReturnType<typeof model>['roots'], xml: string): Promise<any> {
  for await (const record of persister.readEach(roots, [xml], { at: 'log/*' })) return record;
}

describe('a qualified name in kept content', () => {
  /** The object as it is, and after JSON. */
  const bothWays = (roots: ReturnType<typeof model>['roots'], object: object) =>
    [object, fromJson(roots, toJson(object, { types: true, roots })) as object].map((one) => persister.write(one));

  const CASES: [what: string, declarations: string, child: string, prefix: string, uri: string][] = [
    ['a type with no prefix', 'xmlns="urn:t"', '<t:y xsi:type="B"/>', '', 'urn:t'],
    ['a type in another default namespace', 'xmlns="urn:o"', '<t:y xsi:type="B"/>', '', 'urn:o'],
    ['a text with no prefix', 'xmlns="urn:o"', '<t:y xsi:type="xs:QName">a</t:y>', '', 'urn:o'],
    ['an attribute of a named type', 'xmlns="urn:o"', '<t:y xsi:type="t:S" k="a"/>', '', 'urn:o'],
    ['the second name of a list', 'xmlns:b="urn:b"', '<t:y xsi:type="t:Names">t:x b:y</t:y>', 'b', 'urn:b'],
    ['a word under the default namespace of the classes', 'xmlns="urn:t"', '<y>Task_1</y>', '', 'urn:t'],
  ];
  for (const [what, declarations, child, prefix, uri] of CASES) {
    it(`keeps its meaning as ${what}`, () => {
      const { roots, read } = model();
      const object = read(`<t:r xmlns:t="urn:t" ${XSI} ${XS} ${declarations}>${child}</t:r>`);
      for (const xml of bothWays(roots, object)) expect(firstChildOf(xml).namespaceOf(prefix)).to.equal(uri);
    });
  }

  it('keeps a prefix that the classes use for another namespace', () => {
    const plain = modelOf(
      schema(rootWith('<xs:sequence><xs:element name="y"/></xs:sequence>'), 'targetNamespace="urn:t" xmlns:t="urn:t"'),
    );
    const object = plain.read('<u:r xmlns:u="urn:t" xmlns:ns="urn:other"><y>ns:a</y></u:r>');
    expect(persister.write(object)).to.equal('<ns:r xmlns:ns="urn:t"><y xmlns:ns="urn:other">ns:a</y></ns:r>');
  });

  it('gives no declaration to the text of a built-in type that holds no name', () => {
    const object = model().read(
      `<t:r xmlns:t="urn:t" xmlns="urn:o" ${XSI} ${XS}><t:y xsi:type="xs:string">a</t:y></t:r>`,
    );
    expect(persister.write(object)).to.not.include('urn:o');
  });

  it('keeps its default namespace under the prefixes of a call', () => {
    const object = model().read(`<r xmlns="urn:t" ${XSI} ${XS}><y xsi:type="xs:QName">a</y></r>`);
    expect(firstChildOf(persister.write(object, { prefixes: { p: 'urn:t' } })).namespaceOf('')).to.equal('urn:t');
  });

  it('is declared where an edit brings it into a document', () => {
    const { roots, read } = model();
    const document = openDocument(persister, roots, '<any xmlns="urn:t">a</any>');
    document.value = read(`<any xmlns="urn:t" xmlns:q="urn:q" ${XSI} xsi:type="Names">q:y q:z</any>`);
    expect(parseXml(document.toString()).namespaceOf('q')).to.equal('urn:q');
  });

  it('keeps what the ancestors of a record declared', async () => {
    const { roots } = model();
    const inLog = (record: string) => `<log xmlns="urn:t" xmlns:q="urn:q" ${XSI} ${XS}>${record}</log>`;
    for (const xml of bothWays(roots, await recordOf(roots, inLog('<s xsi:type="S" k="1">v</s>')))) {
      expect(parseXml(xml).namespaceOf('')).to.equal('urn:t');
    }
    for (const xml of bothWays(roots, await recordOf(roots, inLog('<any xsi:type="xs:QName">q:z</any>')))) {
      expect(parseXml(xml).namespaceOf('q')).to.equal('urn:q');
    }
  });
});

describe('a qualified name with no prefix, in JSON', () => {
  it('comes back with none', () => {
    const { roots, read } = model();
    const object = read('<r xmlns="urn:t" ref="Task_1" refs="a b"/>');
    const json = toJson(object, { types: true, roots });
    expect(JSON.parse(json).ref).to.deep.equal({ namespace: 'urn:t', localName: 'Task_1', prefix: '' });
    const restored = fromJson(roots, json) as object;
    expect(restored).to.deep.equal(object);
    expect(persister.write(restored)).to.include('ref="Task_1" refs="a b"');
  });
});

describe('a subtype that may stand under several roots', () => {
  const model = () =>
    modelOf(
      schema(
        type('B', '<xs:attribute name="id"/>') +
          derived('D', 'extension', 'B', '') +
          '<xs:element name="add" type="B"/><xs:element name="remove" type="B"/>',
      ),
    );
  const typed = (name: string, id: number) => `<${name} ${XSI} xsi:type="D" id="${id}"/>`;

  it('is written under the name of its record, however many there are', async () => {
    const records = Array.from({ length: 400 }, (_, id) => typed(id % 100 < 90 ? 'remove' : 'add', id));
    const written = [];
    for await (const record of persister.readEach(model().roots, [`<log>${records.join('')}</log>`], { at: 'log/*' })) {
      written.push(persister.write(record as object));
    }
    expect(written).to.deep.equal(records);
  });

  it('stays under the root of a document that is given it as its value', () => {
    const { roots, read } = model();
    const document = openDocument(persister, roots, typed('remove', 1));
    document.value = create(read(typed('add', 0)).constructor, { id: '2' }) as object;
    expect(document.toString()).to.equal(typed('remove', 2));
    document.value = read(typed('add', 3));
    expect(document.toString()).to.equal(typed('remove', 3));
    document.value = read('<add id="4"/>');
    expect(document.toString()).to.equal('<add id="4"/>');
  });
});
