import { expect } from 'chai';
import { Persister } from 'xml-persister';
import { generate, type GenerateOptions } from 'xml-persister/generate';
import { compile, compileFiles, load } from './compile.js';
import {
  derived,
  holding,
  modelOf,
  persister,
  plain,
  qualified,
  rootWith,
  schema,
  sequence,
  strings,
  type,
} from './schemas.js';

describe("names: 'schema'", () => {
  it('keeps the spelling of types, elements and attributes, and makes no plural', () => {
    const invoice = type(
      'TNFe',
      `<xs:sequence>${strings('CNPJ', 'x_Nome')}<xs:element name="det" maxOccurs="9" type="xs:int"/></xs:sequence>
      <xs:attribute name="Id"/>`,
    );
    const model = modelOf(schema(invoice + holding('TNFe')), { names: 'schema' });
    const xml = '<r><item Id="1"><CNPJ>2</CNPJ><x_Nome>a</x_Nome><det>3</det></item></r>';
    expect(model.keeps(xml)).to.deep.equal({ item: { Id: '1', CNPJ: '2', x_Nome: 'a', det: [3] } });
    expect(model.code).to.include('export class TNFe ').and.include('export class r ');
    expect(modelOf(schema(invoice + holding('TNFe'))).code).to.include('export class TnFe ');
  });

  it('converts a name that is no identifier, after those that are', () => {
    const model = modelOf(schema(rootWith(sequence('first-name', 'firstName', 'a.b', '__proto__', 'constructor'))), {
      names: 'schema',
    });
    const xml =
      '<r><first-name>1</first-name><firstName>2</firstName><a.b>3</a.b><__proto__>4</__proto__><constructor>5</constructor></r>';
    expect(Object.keys(model.read(xml))).to.deep.equal([
      'firstNameElement',
      'firstName',
      'aB',
      'proto',
      'constructorElement',
    ]);
  });

  it('gives no type the name of a keyword, an import or an export', async () => {
    const names = ['class', 'string', 'xs', 'restrict', 'roots', 'schema', 'type', 'then', 'undefined', 'Date', 'Key'];
    const declarations = names.map((name) => type(name, '<xs:attribute name="n" type="xs:int"/>'));
    const children = names.map((name) => `<xs:element name="${name}" type="${name}"/>`);
    const code =
      '<xs:simpleType name="enumOf"><xs:restriction base="xs:string"><xs:enumeration value="a"/></xs:restriction></xs:simpleType>';
    const input = schema(declarations.join('') + code + rootWith(`<xs:sequence>${children.join('')}</xs:sequence>`));
    const [roots] = await compile([generate([input], { names: 'schema' }).code], 'standard');
    const xml = `<r>${names.map((name) => `<${name} n="1"/>`).join('')}</r>`;
    expect(persister.write(persister.read(roots, xml))).to.equal(xml);
  });
});

describe('the types and fields options', () => {
  const SHOP = schema(
    `<xs:simpleType name="Money"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="Tip"><xs:restriction base="Money"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="Prices"><xs:list itemType="Money"/></xs:simpleType>
    <xs:complexType name="Note"><xs:simpleContent><xs:extension base="xs:string"/></xs:simpleContent></xs:complexType>
    <xs:element name="order"><xs:complexType>
      <xs:sequence>
        <xs:element name="ln" maxOccurs="unbounded"><xs:complexType>
          <xs:attribute name="amt" type="Money" use="required"/>
        </xs:complexType></xs:element>
        <xs:element name="tip" type="Tip"/>
        <xs:element name="prices" type="Prices"/>
        <xs:element name="code" type="xs:string"/>
        <xs:element name="note" type="Note"/>
      </xs:sequence>
      <xs:attribute name="day" type="xs:date" default="2020-01-01"/>
    </xs:complexType></xs:element>`,
  );
  const ORDER =
    '<order day="2024-02-29"><ln amt="1.50"/><tip>0.25</tip><prices>1.00 2.00</prices><code>a,b</code><note>c,d</note></order>';
  const TRANSFORMS = `
    export const cents = { read: (text: string) => Math.round(Number(text) * 100), write: (value: number) => (value / 100).toFixed(2) };
    export const words = { read: (text: string) => text.split(','), write: (value: string[]) => value.join(',') };
    export default { read: (text: string) => new Date(text), write: (value: Date) => value.toISOString().slice(0, 10) };`;

  it('name types and fields', () => {
    const { code } = generate([SHOP], {
      types: { order: { name: 'Purchase' }, 'order/ln': { name: 'Line' }, Money: { name: 'Note' } },
      fields: { 'order/ln': { name: 'tip' }, 'order/ln/@amt': { name: 'amount' }, 'Note/text()': { name: 'words' } },
    });
    expect(code).to.include('export class Purchase ').and.include('export const Note =').and.include('class NoteType ');
    expect(code).to.include('tip: Line[]').and.include('tipElement!').and.include('amount!').and.include('words!');
  });

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`hold values through the user's transforms, and still validate them (${decorators})`, async () => {
      const { code, warnings } = generate([SHOP], {
        decorators,
        types: { Money: { transform: './mine.js#cents' }, 'xs:date': { transform: './mine.js#default' } },
        fields: { 'order/code': { transform: './mine.js#words' }, 'Note/text()': { transform: './mine.js#words' } },
      });
      expect(warnings.map(({ message }) => message)).to.deep.equal([
        'order/@day has a transform, so its field does not start with the value "2020-01-01"',
      ]);
      const uses = `import type { Order } from './model.js';
        export const uses = (order: Order): [number, number[], string[], Date?] => [order.tip, order.prices, order.code, order.day];`;
      const { roots } = await load(
        compileFiles({ 'model.ts': code, 'mine.ts': TRANSFORMS, 'uses.ts': uses }, decorators),
        'model',
      );

      const full = new Persister({ validation: 'full', format: { indent: 0 } });
      const order: any = full.read(roots, ORDER);
      expect(plain(order)).to.deep.equal({
        ...{ day: new Date('2024-02-29'), lns: [{ amt: 150 }], tip: 25, prices: [100, 200] },
        ...{ code: ['a', 'b'], note: { value: ['c', 'd'] } },
      });
      expect(full.write(order)).to.equal(ORDER);
      expect(() => full.read(roots, ORDER.replace('0.25', '10'))).to.throw(/at most 9/);
      expect(() => full.write(Object.assign(order, { tip: -1 }))).to.throw('Order.tip');
    });
  }

  it('give a field that a restriction narrows the transform of its base', async () => {
    const narrowed = derived(
      'Short',
      'restriction',
      'Base',
      '<xs:sequence><xs:element name="a" type="xs:token"/></xs:sequence>',
    );
    const input = schema(
      type('Base', '<xs:sequence><xs:element name="a" type="xs:string" minOccurs="0"/></xs:sequence>') +
        narrowed +
        holding('Base'),
    );
    const { code } = generate([input], { fields: { 'Base/a': { transform: './mine.js#words' } } });
    const { roots } = await load(compileFiles({ 'model.ts': code, 'mine.ts': TRANSFORMS }), 'model');
    const xml = '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><item xsi:type="Short"><a>x,y</a></item></r>';
    expect(plain(persister.read(roots, xml))).to.deep.equal({ item: { a: ['x', 'y'] } });
  });

  it('leave xsi:nil a boolean', () => {
    const input = schema('<xs:element name="r" type="xs:boolean" nillable="true"/>');
    const { code } = generate([input], { types: { 'xs:boolean': { transform: './mine.js#words' } } });
    expect(code).to.include('value!: ValueOf<typeof words>').and.include('nil?: boolean');
  });

  it('tell namesakes apart by their namespaces', () => {
    const inputs = ['a', 'b'].map((name) => schema(type('Id', sequence('n')), qualified(`urn:${name}`), `${name}.xsd`));
    expect(() => generate(inputs, { types: { Id: { name: 'X' } } })).to.throw('Choose from: {urn:a}Id, {urn:b}Id');
    expect(generate(inputs, { types: { '{urn:a}Id': { name: 'First' } } }).code)
      .to.include('class First')
      .and.include('class Id');
  });

  it('warn of a key that matches nothing', () => {
    const { warnings } = generate([SHOP], { types: { Mony: { name: 'X' } }, fields: { 'order/day': { name: 'x' } } });
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'Mony in types matches no type',
      'order/day in fields matches no field that a type itself declares',
    ]);
  });

  const refusals: [GenerateOptions, string][] = [
    [{ types: { order: { name: 'a b' } } }, 'The name "a b" cannot be an identifier'],
    [{ types: { order: { name: 'Date' } } }, 'The name Date is reserved, or is taken already'],
    [
      { fields: { 'order/tip': { name: 'x' }, 'order/code': { name: 'x' } } },
      'The name x is reserved, or is taken already',
    ],
    [{ types: { Note: { transform: './mine.js#words' } } }, 'give the transform to Note/text() in fields'],
    [{ fields: { 'order/note': { transform: './mine.js#words' } } }, 'order/note holds no simple value'],
    [{ types: { Money: { transform: './mine.js' } } }, 'The transform of Money names no export'],
  ];
  for (const [options, message] of refusals) {
    it(`refuse with: ${message}`, () => expect(() => generate([SHOP], options)).to.throw(message));
  }
});
