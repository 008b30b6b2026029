import { expect } from 'chai';
import { ValueRequiredError } from 'xml-persister';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { modelOf, rootWith, schema, strings } from './schemas.js';

const modelWith = (content: string, others = '') => modelOf(schema(rootWith(content) + others));

describe('generating from content models', () => {
  it('makes a field of each element of a sequence, and a list of one that repeats', () => {
    const { keeps, read } = modelWith(`<xs:sequence>
      ${strings('title')}
      <xs:element name="year" type="xs:int" minOccurs="0"/>
      <xs:element name="category" type="xs:string" maxOccurs="unbounded"/>
      <xs:element name="never" type="xs:string" minOccurs="0" maxOccurs="0"/>
    </xs:sequence>`);
    expect(keeps('<r><title>Emma</title><category>novel</category></r>')).to.deep.equal({
      title: 'Emma',
      categories: ['novel'],
    });
    fails(() => read('<r><title>Emma</title></r>'), ValueRequiredError, 'category');
  });

  it('makes optional fields of the branches of a choice, and says so in their documentation', () => {
    const { keeps, code } = modelWith(
      `<xs:choice>${strings('iban')}<xs:sequence>${strings('bank', 'account')}</xs:sequence></xs:choice>`,
    );
    expect(keeps('<r><iban>X</iban></r>')).to.deep.equal({ iban: 'X' });
    expect(keeps('<r><bank>B</bank><account>1</account></r>')).to.deep.equal({ bank: 'B', account: '1' });
    expect(code).to.include('Only one of: `iban`, `bank` + `account`.');
  });

  it('shares a field between branches that both have it', () => {
    const { keeps, read } = modelWith(`<xs:choice>
      <xs:sequence>${strings('a', 'id')}</xs:sequence><xs:sequence>${strings('b', 'id', 'c')}</xs:sequence>
    </xs:choice>`);
    expect(keeps('<r><b>1</b><id>2</id><c>3</c></r>')).to.deep.equal({ b: '1', id: '2', c: '3' });
    fails(() => read('<r><a>1</a></r>'), ValueRequiredError, 'id');
  });

  it('puts the fields of each branch of a long choice between those that all of them share', () => {
    const names = Array.from({ length: 300 }, (_, index) => `e${index}`);
    const branches = names.map((name) => `<xs:sequence>${strings('head', name, 'tail')}</xs:sequence>`);
    const { read } = modelWith(`<xs:choice>${branches.join('')}</xs:choice>`);
    expect(Object.keys(read('<r><head/><e7/><tail/></r>'))).to.deep.equal(['head', ...names, 'tail']);
    fails(() => read('<r><head/><e7/></r>'), ValueRequiredError, 'tail');
  });

  it('keeps the order of branches that disagree on it', () => {
    const { keeps } = modelWith(`<xs:choice>
      <xs:sequence>${strings('a', 'b')}</xs:sequence><xs:sequence>${strings('b', 'a')}</xs:sequence>
    </xs:choice>`);
    keeps('<r><a>1</a><b>2</b></r>');
    keeps('<r><b>2</b><a>1</a></r>');
  });

  it('keeps a repeated group in one list, named after the group', () => {
    const { keeps } = modelWith(
      '<xs:group ref="setting" minOccurs="0" maxOccurs="unbounded"/>',
      `<xs:group name="setting"><xs:sequence>${strings('key', 'text')}</xs:sequence></xs:group>`,
    );
    const { settings } = keeps('<r><key>a</key><text>1</text><key>b</key><text>2</text></r>');
    expect(settings.map(({ name }: any) => name)).to.deep.equal(['key', 'text', 'key', 'text']);
    expect(keeps('<r/>')).to.deep.equal({ settings: [] });
  });

  it('lets a required group be empty if all its parts may be', () => {
    const { keeps } = modelWith(
      `<xs:choice maxOccurs="3">${strings('a')}<xs:element name="b" type="xs:int" minOccurs="0"/></xs:choice>`,
    );
    keeps('<r/>');
  });

  it('merges only the stretch between two places of one name', () => {
    const { keeps } = modelWith(`<xs:sequence>${strings('first', 'note', 'body', 'note', 'last')}</xs:sequence>`);
    const object = keeps('<r><first>1</first><note>2</note><body>3</body><note>4</note><last>5</last></r>');
    expect(Object.keys(object)).to.deep.equal(['first', 'notesOrBodies', 'last']);
  });

  it('reads the elements of an all in any order', () => {
    const { read } = modelWith(`<xs:all>${strings('a', 'b')}</xs:all>`);
    expect({ ...read('<r><b>2</b><a>1</a></r>') }).to.deep.equal({ a: '1', b: '2' });
  });

  it('needs no class for an element that only wraps a list', () => {
    const { keeps } = modelWith(`<xs:sequence><xs:element name="tags" minOccurs="0"><xs:complexType>
      <xs:sequence minOccurs="0" maxOccurs="unbounded">${strings('tag')}</xs:sequence>
    </xs:complexType></xs:element></xs:sequence>`);
    expect(keeps('<r><tags><tag>a</tag></tags></r>')).to.deep.equal({ tags: ['a'] });
    expect(keeps('<r><tags/></r>')).to.deep.equal({ tags: [] });
    expect(keeps('<r/>')).to.deep.equal({});
  });

  it('keeps mixed content, which may be empty', () => {
    const { keeps } = modelOf(
      schema(rootWith(`<xs:choice minOccurs="0" maxOccurs="unbounded">${strings('b')}</xs:choice>`, 'mixed="true"')),
    );
    expect(keeps('<r>so <b>very</b> good</r>').content).to.deep.equal(['so ', { name: 'b', value: 'very' }, ' good']);
    keeps('<r/>');
  });

  it('keeps what wildcards take, in its place', () => {
    const any = '<xs:any namespace="##other" minOccurs="0"/>';
    const { keeps } = modelWith(`<xs:sequence>${any}${strings('a')}${any}</xs:sequence><xs:anyAttribute/>`);
    const { otherElements, otherAttributes } = keeps('<r extra="1"><x xmlns="urn:x"/><a>1</a><y xmlns="urn:x"/></r>');
    expect([otherElements.length, otherAttributes.length]).to.deep.equal([2, 1]);
  });

  it('keeps a wildcard that alternates with named elements, and an element of no type', () => {
    const { keeps } = modelWith(`<xs:sequence>
      <xs:choice maxOccurs="unbounded">${strings('a')}<xs:any namespace="##other"/></xs:choice><xs:element name="free"/>
    </xs:sequence>`);
    keeps('<r><a>1</a><x xmlns="urn:x"/><a>2</a><free k="v">text<i/></free></r>');
  });

  it('follows recursion', () => {
    const { keeps } = modelWith('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>');
    expect(keeps('<r><r><r/></r></r>')).to.deep.equal({ r: { r: {} } });
  });

  it('reads nil as null, or as a field beside the attributes of a nil element', () => {
    const { read, keeps } = modelWith(`<xs:sequence>
      <xs:element name="age" type="xs:int" nillable="true" minOccurs="0"/>
      <xs:element name="height" nillable="true" minOccurs="0"><xs:complexType><xs:simpleContent>
        <xs:extension base="xs:double"><xs:attribute name="reason"/></xs:extension>
      </xs:simpleContent></xs:complexType></xs:element>
    </xs:sequence>`);
    expect(read(`<r ${XSI}><age xsi:nil="true"/></r>`).age).to.equal(null);
    const { height } = keeps(`<r><height ${XSI} xsi:nil="true" reason="withheld"/></r>`);
    expect(height).to.deep.equal({ nil: true, reason: 'withheld' });
  });

  it('keeps an empty element that stands for its default', () => {
    const { keeps, code } = modelWith('<xs:sequence><xs:element name="size" type="xs:int" default="5"/></xs:sequence>');
    expect(keeps('<r><size/></r>')).to.deep.equal({ size: '' });
    expect(keeps('<r><size>7</size></r>')).to.deep.equal({ size: 7 });
    expect(code).to.include('An empty element stands for `5`.');
  });

  it('gives attributes their defaults, and holds them to their fixed values', () => {
    const { read } = modelWith(
      '<xs:attribute name="count" type="xs:long" default="1"/><xs:attributeGroup ref="versioned"/>',
      '<xs:attributeGroup name="versioned"><xs:attribute name="version" fixed="2.0"/></xs:attributeGroup>',
    );
    expect({ ...read('<r/>') }).to.deep.equal({ count: 1n, version: '2.0' });
    expect(() => read('<r version="3.0"/>')).to.throw('one of 2.0');
  });

  it('takes the fixed value of a union as the member that its spelling picks', () => {
    const { read } = modelWith(`<xs:attribute name="scale" fixed="1.0">
      <xs:simpleType><xs:union memberTypes="xs:boolean xs:double"/></xs:simpleType></xs:attribute>`);
    expect(read('<r scale="1.000"/>').scale).to.equal(1);
    expect(() => read('<r scale="1"/>')).to.throw('one of');
  });

  it('can have a root that is only text, or of no type', () => {
    const { keeps } = modelOf(schema('<xs:element name="count" type="xs:int"/><xs:element name="anything"/>'));
    expect(keeps('<count>3</count>')).to.deep.equal({ value: 3 });
    keeps('<anything a="1">text<b/></anything>');
  });
});
