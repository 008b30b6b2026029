import { expect } from 'chai';
import { ValueRequiredError, create, fromJson, toJson, type Class } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { fails } from '../support/fails.js';
import { compile } from './compile.js';
import { derived, modelOf, persister, qualified, rootWith, schema, sequence, strings, type } from './schemas.js';

describe('create, with generated classes', () => {
  const order = schema(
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
      derived('NamedAccount', 'extension', 'Account', sequence('name')),
  );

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
