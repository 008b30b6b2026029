import fs from 'node:fs';
import { expect } from 'chai';
import { ValueRequiredError, create, fromJson, toJson, type Class } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { fails } from '../support/fails.js';
import { compile, compileFiles } from './compile.js';
import { derived, modelOf, persister, qualified, rootWith, schema, sequence, strings, type } from './schemas.js';

describe('create, with generated classes', () => {
  const orderTypes =
    rootWith(`
      <xs:sequence>
        <xs:element name="version" type="xs:string" fixed="2"/>
        <xs:element name="count" type="xs:int" default="1"/>
        <xs:element name="account" type="Account"/>
        <xs:element name="other" type="NamedAccount" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute name="country" default="US"/>
      <xs:attribute name="unit" fixed="kg" use="required"/>`) +
    type('Account', `<xs:choice>${strings('iban', 'number')}</xs:choice>`) +
    derived('NamedAccount', 'extension', 'Account', sequence('name'));
  const order = schema(orderTypes);

  it('fills in what the schema gives a default or a fixed value', () => {
    const [R] = modelOf(order).roots as Class<any>[];
    expect(persister.write(create(R, { account: { iban: 'a' } }), { validation: 'full' })).to.equal(
      '<r country="US" unit="kg"><version>2</version><count>1</count><account><iban>a</iban></account></r>',
    );
    fails(() => create(R, {}), ValueRequiredError, 'R.account');
  });

  it('turns off the lint rule against merged interfaces, only in a module that has one', () => {
    const rule = 'eslint-disable @typescript-eslint/no-unsafe-declaration-merging';
    expect(generate([order]).code).to.include(rule);
    expect(generate([schema(rootWith(sequence('a')))]).code).to.not.include(rule);
  });

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`compiles with defaults left out, and not with two branches of a choice (${decorators})`, async () => {
      const program = `
        import { create } from 'xml-persister';
        const account = create(Account, { iban: 'a' });
        const named = create(NamedAccount, { iban: 'a', name: 'b' });
        create(R, { account });
        create(R, { account: named, other: named });
        create(R, { account: { number: '1' }, country: 'DE', count: 2 });
        create(Account, account);
        // The type of an instance takes a plain object as before.
        export const plain: Account = { iban: 'a', number: '1' };
        export function slips(): void {
          // @ts-expect-error two branches
          create(R, { account: { iban: 'a', number: '1' } });
          // @ts-expect-error no such branch
          create(R, { account: { ibn: 'a' } });
          // @ts-expect-error the name is missing
          create(R, { account, other: { iban: 'a' } });
        }`;
      const [roots] = await compile([generate([order], { decorators }).code + program], decorators);
      expect(roots).to.have.length(1);
    });
  }

  it('leaves the keys of a class as they are, and lets classes with the same fields stand for each other', async () => {
    const twin = type('Twin', `<xs:choice>${strings('number', 'iban')}</xs:choice>`);
    const { code } = generate([schema(`${orderTypes}<xs:element name="twin" type="Twin"/>${twin}`)]);
    const program = `
      export const labels: Record<keyof Account, string> = { iban: 'IBAN', number: 'Number' };
      export const whole: Required<NamedAccount> = { iban: 'a', number: '1', name: 'b' };
      export const copy: NamedAccount = { ...new NamedAccount() };
      export const frozen: Account = Object.freeze(new Account());
      export const twins: [Account, Twin] = [new Twin(), new Account()];
      export const both: (Account & Twin)['iban'] = 'a';
      export class Mine implements Account {
        iban = 'a';
      }
      export class Derived extends NamedAccount {}`;
    const [roots] = await compile([code + program], 'standard');
    expect(roots).to.have.length(2);
  });

  it('lets the compiler write the declaration of a type that it inferred from Init', () => {
    const program = `
      import type { Init } from 'xml-persister';
      export const accountOf = (order: Init<R>) => order.account;`;
    const folder = compileFiles({ 'order.ts': generate([order]).code + program }, 'standard', { declaration: true });
    expect(fs.readFileSync(`${folder}/order.d.ts`, 'utf8')).to.include('const accountOf');
  });

  it('gives each subclass its own hints, down to the sixth that changes them', async () => {
    const attribute = (index: number) => `<xs:attribute name="a${index}" default="x"/>`;
    const subtypes = [2, 3, 4, 5, 6, 7].map((n) => derived(`T${n}`, 'extension', `T${n - 1}`, attribute(n)));
    const types = type('T1', `<xs:choice>${strings('b', 'c')}</xs:choice>${attribute(1)}`) + subtypes.join('');
    const { code } = generate([
      schema(rootWith('<xs:sequence><xs:element name="t" type="T1"/></xs:sequence>') + types),
    ]);
    const program = `
      import { create } from 'xml-persister';
      for (const t of [create(T1, {}), create(T2, {}), create(T5, { b: '' }), create(T6, {})]) create(R, { t });
      create(T7, { a7: 'x' });
      export function slips(): void {
        // @ts-expect-error two branches
        create(T5, { b: '', c: '' });
        // @ts-expect-error an instance of another class
        create(T5, create(R, { t: {} }));
      }`;
    const [roots] = await compile([code + program], 'standard');
    expect(roots).to.have.length(1);
  });
});

describe('JSON, with generated classes', () => {
  it('tells apart the roots that have the same fields', () => {
    const anonymous = (name: string) =>
      `<xs:element name="${name}"><xs:complexType>${sequence('a')}</xs:complexType></xs:element>`;
    const typed = (name: string) => `<xs:element name="${name}" type="t:T"/>`;
    const body = anonymous('add') + anonymous('sub') + typed('one') + typed('two') + type('T', sequence('a'));
    const { roots, read } = modelOf(schema(body, qualified('urn:t')));
    for (const name of ['add', 'sub', 'one', 'two']) {
      const object = read(`<${name} xmlns="urn:t"><a>1</a></${name}>`);
      expect(fromJson(roots, toJson(object, { types: true }))).to.be.instanceOf(object.constructor);
    }
  });
});
