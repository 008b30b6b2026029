import { expect } from 'chai';
import { AttributeError } from 'xml-persister';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { modelOf, persister, qualified, rootWith, schema, strings, type } from './schemas.js';

const withLang = (name: string, base: string) =>
  type(
    name,
    `<xs:simpleContent><xs:extension base="${base}"><xs:attribute name="lang"/></xs:extension></xs:simpleContent>`,
  );

const modelWith = (particles: string, types = withLang('Labelled', 'xs:string')) =>
  modelOf(schema(rootWith(`<xs:sequence>${particles}</xs:sequence>`) + types));

const labelled = (name: string, text: string, lang = 'en') =>
  `<${name} xsi:type="Labelled" lang="${lang}">${text}</${name}>`;

/** A document whose only declaration of `xsi` is on its root. */
const normalise = (xml: string) => xml.replaceAll(` ${XSI}`, '').replace('<r', `<r ${XSI}`);

function expectKept(model: ReturnType<typeof modelOf>, children: string): any {
  const xml = `<r ${XSI}>${children}</r>`;
  const object = model.read(xml);
  expect(normalise(persister.write(object))).to.equal(xml);
  return object;
}

describe('an xsi:type that gives attributes to a simple element', () => {
  it('leaves the field a simple value, and is written back with it', () => {
    const card = expectKept(modelWith(strings('title', 'note')), `${labelled('title', 'Hi')}<note>Hi</note>`);
    expect({ ...card }).to.deep.equal({ title: 'Hi', note: 'Hi' });
    card.title = 'Bye';
    expect(persister.write(card)).to.include('lang="en">Bye<');
  });

  it('stays with its entry in a list, when others are equal or the entry moves', () => {
    const model = modelWith('<xs:element name="tag" type="xs:string" maxOccurs="unbounded"/>');
    const card = expectKept(model, `<tag>a</tag>${labelled('tag', 'a')}${labelled('tag', 'b', 'de')}`);
    card.tags = ['b', 'c', 'a', 'a'];
    expect(normalise(persister.write(card))).to.equal(
      `<r ${XSI}>${labelled('tag', 'b', 'de')}<tag>c</tag><tag>a</tag>${labelled('tag', 'a')}</r>`,
    );
  });

  it('is kept in a union, and in a list with a wrapper', () => {
    const union = modelWith(`<xs:choice maxOccurs="unbounded">${strings('a', 'b')}</xs:choice>`);
    expect(expectKept(union, `<a>1</a>${labelled('b', '1')}`).asOrBs[1]).to.deep.equal({ name: 'b', value: '1' });
    const wrapped = modelWith(`<xs:element name="tags"><xs:complexType>
      <xs:sequence maxOccurs="unbounded">${strings('tag')}</xs:sequence></xs:complexType></xs:element>`);
    expect(expectKept(wrapped, `<tags><tag>a</tag>${labelled('tag', 'b')}</tags>`).tags).to.deep.equal(['a', 'b']);
  });

  it('is kept in the last of many records, which the fast path reads', () => {
    const model = modelWith(`<xs:element name="card" maxOccurs="unbounded"><xs:complexType><xs:sequence>
      <xs:element name="tags"><xs:complexType><xs:sequence maxOccurs="unbounded">${strings('tag')}</xs:sequence>
      </xs:complexType></xs:element>${strings('title')}</xs:sequence></xs:complexType></xs:element>`);
    const card = (tag: string, title: string) => `<card><tags>${tag}</tags>${title}</card>`;
    const [tag, title] = ['<tag>a</tag>', '<title>b</title>'];
    expectKept(
      model,
      card(tag, title).repeat(400) + card(labelled('tag', 'a'), title) + card(tag, labelled('title', 'b')),
    );
  });

  it('may be derived through other types', () => {
    const types =
      '<xs:simpleType name="Count"><xs:restriction base="xs:short"/></xs:simpleType>' +
      withLang('Counted', 'Count') +
      type('Labelled', '<xs:simpleContent><xs:extension base="Counted"/></xs:simpleContent>');
    expect(expectKept(modelWith('<xs:element name="n" type="xs:integer"/>', types), labelled('n', '3')).n).to.equal(3);
  });

  it('may be in a namespace, and on a root', () => {
    const body = rootWith(`<xs:sequence>${strings('title')}</xs:sequence>`) + strings('note');
    const { read } = modelOf(schema(body + withLang('Labelled', 'xs:string'), qualified('urn:cards')));
    const typed = `xmlns:c="urn:cards" ${XSI} xsi:type="c:Labelled" lang="en"`;
    for (const xml of [`<r xmlns="urn:cards"><title ${typed}>Hi</title></r>`, `<c:note ${typed}>Hi</c:note>`]) {
      const again = persister.write(read(persister.write(read(xml))));
      expect(again).to.match(/xsi:type="(c:)?Labelled" lang="en">Hi</);
    }
  });

  it('is refused if the schema has no such type', () => {
    const { read } = modelWith(strings('title'));
    fails(() => read(`<r ${XSI}><title xsi:type="Other" lang="en"/></r>`), AttributeError, 'lang');
    fails(() => read('<r><title lang="en"/></r>'), AttributeError, 'lang');
    expect(modelWith(strings('title'), withLang('Labelled', 'xs:int')).code).to.not.include('SimpleSubtypes');
  });
});
