import { expect } from 'chai';
import { AttributeError, ElementError, Persister } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { compile } from './compile.js';
import { derived, modelOf, persister, rootWith, schema, sequence, type } from './schemas.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

const roots = (typeName: string, ...names: string[]) =>
  names.map((name) => `<xs:element name="${name}" type="${typeName}"/>`).join('');

const jobs = (attributes = '') =>
  type('Job', sequence('id'), attributes) +
  derived('Print', 'extension', 'Job', sequence('pages')) +
  derived('Poster', 'extension', 'Print', '');

describe('xsi:type on a generated root', () => {
  const print = (name: string, typeName = 'Print') =>
    `<${name} ${XSI} xsi:type="${typeName}"><id>1</id><pages>2</pages></${name}>`;

  for (const attributes of ['', 'abstract="true"']) {
    it(`names a subtype under each root of one ${attributes ? 'abstract ' : ''}type`, () => {
      const { keeps, read, warnings } = modelOf(schema(roots('Job', 'request', 'reply', 'retry') + jobs(attributes)));
      for (const name of ['request', 'reply', 'retry']) {
        expect(keeps(print(name))).to.deep.equal({ id: '1', pages: '2' });
        keeps(print(name, 'Poster'));
      }
      expect(read(print('reply')).constructor).to.equal(read(print('request')).constructor);
      fails(() => read(print('reply', 'Scan')), ElementError, 'Expected one of Job, Print, Poster');
      expect(warnings).to.deep.equal([]);
    });
  }

  it('is needed under each root of an abstract type', () => {
    const { read } = modelOf(schema(roots('Job', 'request', 'reply') + jobs('abstract="true"')));
    fails(() => read('<reply><id>1</id></reply>'), ElementError, 'abstract');
  });

  it('is written under another root if that is given as the type', () => {
    const model = modelOf(schema(roots('Job', 'request', 'reply') + jobs()));
    const [request, reply] = model.roots;
    expect(persister.write(model.read(print('request')), { type: reply })).to.equal(print('reply'));
    expect(persister.write(model.read(print('reply')), { type: request })).to.equal(print('request'));
  });

  it('keeps the root where the subtype is the class of another root', () => {
    const queue = rootWith('<xs:sequence><xs:element ref="job"/></xs:sequence>');
    modelOf(schema(roots('Job', 'job') + roots('Print', 'print') + queue + jobs())).keeps(print('job'));
  });

  it("may name the element's own type, on a root or a child", () => {
    const home = rootWith('<xs:sequence><xs:element ref="cat"/></xs:sequence>');
    const { read } = modelOf(schema(roots('Pet', 'cat', 'bird') + type('Pet', sequence('name')) + home));
    const cat = `<cat ${XSI} xsi:type="Pet"><name>Tom</name></cat>`;
    expect(persister.write(read(cat))).to.equal('<cat><name>Tom</name></cat>');
    expect(read(`<r>${cat}</r>`).cat.name).to.equal('Tom');
  });

  it('may name a simple type on a simple root, whose declared type decides the value', () => {
    const { read } = modelOf(schema(roots('xs:decimal', 'price')));
    expect(read(`<price ${XSI} ${XS} xsi:type="xs:int">3</price>`).value).to.equal('3');
  });

  it("does not take a type's name for a root of an abstract type", () => {
    const { code } = generate([schema(roots('Job', 'request', 'print') + jobs('abstract="true"'))]);
    expect(code).to.include('class Print extends Job').and.include('abstract class PrintElement extends Job');
  });
});

describe('a generated root that is nil', () => {
  const nillable = (name: string, typeName: string) =>
    `<xs:element name="${name}" type="${typeName}" nillable="true"/>`;
  const input = schema(
    nillable('price', 'xs:decimal') +
      nillable('note', 'xs:string') +
      nillable('free', 'xs:anyType') +
      nillable('request', 'Job') +
      nillable('reply', 'Job') +
      roots('Job', 'retry') +
      rootWith('<xs:sequence><xs:element ref="request"/></xs:sequence>') +
      jobs(),
  );
  const nil = (name: string, attributes = '') => `<${name} ${XSI}${attributes} xsi:nil="true"/>`;

  it('has a field that says so, and is written back', () => {
    const { keeps } = modelOf(input);
    for (const name of ['price', 'note', 'free', 'request', 'reply']) expect(keeps(nil(name)).nil, name).to.equal(true);
    keeps(nil('reply', ' xsi:type="Print"'));
    expect(keeps('<price>1.50</price>')).to.deep.equal({ value: '1.50' });
  });

  it('leaves the other fields required, and a nil child null', () => {
    const { read, code } = modelOf(input);
    expect(code).to.include('value!: string').and.include('id!: string');
    expect(() => read('<price/>')).to.throw('requires a value');
    expect(read(`<r>${nil('request')}</r>`).request).to.equal(null);
  });

  it('is refused if it is not nillable, or is not empty', () => {
    const { read } = modelOf(input);
    expect(() => read(nil('retry'))).to.throw('is nil');
    fails(() => read(`<price ${XSI} xsi:nil="true">1</price>`), ElementError, 'must be empty');
    fails(() => read(nil('price', ' unit="kg"')), AttributeError, 'would be lost');
  });

  it('is not written with a value, which would be lost', () => {
    const price = Object.assign(modelOf(input).read(nil('price')), { value: '2' });
    fails(() => persister.write(price), ElementError, 'Price.value', 'the root is nil');
  });

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`compiles with ${decorators} decorators, beside defaults, wildcards and simple subtypes`, async () => {
      const memo = `<xs:element name="memo"><xs:complexType>
        <xs:sequence><xs:element name="line" type="xs:string"/><xs:any minOccurs="0"/></xs:sequence>
        <xs:attribute name="urgent" type="xs:boolean" default="0"/></xs:complexType></xs:element>`;
      const text = '<xs:extension base="xs:string"><xs:attribute name="lang"/></xs:extension>';
      const labelled = type('Labelled', `<xs:simpleContent>${text}</xs:simpleContent>`);
      const all = { ...input, content: String(input.content).replace('</xs:schema>', `${memo}${labelled}$&`) };
      const [compiled] = await compile([generate([all], { decorators }).code], decorators);
      const omitting = new Persister({ format: { indent: 0, defaults: 'omit' } });
      const twoLines = `<memo><line ${XSI} xsi:type="Labelled" lang="en">1</line><line>2</line></memo>`;
      for (const xml of [nil('price'), nil('reply', ' xsi:type="Print"'), twoLines]) {
        expect(omitting.write(omitting.read(compiled, xml) as object)).to.equal(xml);
      }
    });
  }
});
