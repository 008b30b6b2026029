import { expect } from 'chai';
import { useProject } from './project.js';

const schemaOf = (body: string): string =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;

const account = (extra = ''): string => `<xs:element name="account"><xs:complexType>
  <xs:choice><xs:element ref="iban"/><xs:element name="number" type="xs:integer"/></xs:choice>
  ${extra}
</xs:complexType></xs:element>
<xs:element name="iban" type="xs:string"/>`;

const ONE_BRANCH = '<account><iban>DE02</iban></account>';
const BOTH_BRANCHES = '<account><iban>DE02</iban><number>7</number></account>';
const NOT_WHOLLY_CHECKED = /^<stdin>: not wholly checked: [^\n]+\n$/;

describe('validate --full', () => {
  const { run, put } = useProject();
  beforeEach(() => put('account.xsd', schemaOf(account())));

  it('refuses what binding lets pass, and binding says that it checked less', () => {
    const binding = run('validate account.xsd -', BOTH_BRANCHES);
    expect(binding.status).to.equal(0);
    expect(binding.stdout).to.match(/^<stdin>: valid\nOnly binding was checked\. Add --full.*\n$/);

    const full = run('validate --full account.xsd -', BOTH_BRANCHES);
    expect(full.status).to.equal(1);
    expect(full.stdout).to.match(/^<stdin>:1:27: error: .*number/);
    expect(full.stdout).not.to.include('Only binding');
  });

  it('takes any global element as the root, and an integer of any size', () => {
    put('iban.xml', '<iban>DE02</iban>');
    put('large.xml', `<account><number>${'9'.repeat(30)}</number></account>`);
    expect(run('validate --full account.xsd iban.xml large.xml')).to.include({
      status: 0,
      stdout: 'iban.xml: valid\nlarge.xml: valid\n',
      stderr: '',
    });
  });

  it('takes a generated module', () => {
    run('generate account.xsd -o account.ts');
    put('one.xml', ONE_BRANCH);
    const { status, stdout } = run('validate --full account.ts one.xml -', BOTH_BRANCHES);
    expect(status).to.equal(1);
    expect(stdout).to.match(/^one\.xml: valid\n<stdin>:1:27: error: /);
  });

  for (const flag of ['--no-strict', '--forgiving']) {
    it(`does not go with ${flag}`, () => {
      const { status, stderr } = run(`validate --full ${flag} account.xsd -`, ONE_BRANCH);
      expect(status).to.equal(2);
      expect(stderr).to.include(`'--full' cannot be used with option '${flag}'`);
    });
  }

  describe('where a part of the schema cannot be checked', () => {
    const GAPS = {
      '<assert>': account('<xs:assert test="iban"/>'),
      '<alternative>': `${account()}<xs:element name="note"><xs:alternative type="xs:int"/></xs:element>`,
      '<openContent>': account().replace('<xs:choice>', '<xs:openContent><xs:any/></xs:openContent>$&'),
      '<override>': `<xs:override schemaLocation="shelf.xsd"/>${account()}`,
      'This pattern is not checked': account(`<xs:attribute name="code"><xs:simpleType>
        <xs:restriction base="xs:string"><xs:pattern value="\\p{IsNowhere}"/></xs:restriction>
      </xs:simpleType></xs:attribute>`),
      'no file bank.xsd': `<xs:import namespace="urn:bank" schemaLocation="bank.xsd"/>${account()}`,
    };
    for (const [warning, body] of Object.entries(GAPS)) {
      it(`calls no document valid, and warns: ${warning}`, () => {
        put('partial.xsd', schemaOf(body));
        const { status, stdout, stderr } = run('validate --full partial.xsd -', ONE_BRANCH);
        expect(status).to.equal(1);
        expect(stdout).to.match(NOT_WHOLLY_CHECKED);
        expect(stderr)
          .to.match(/^partial\.xsd:\d+:\d+: warning: /)
          .and.include(warning);
      });
    }

    it('still prints the errors that it finds', () => {
      put('partial.xsd', schemaOf(GAPS['<assert>']));
      const { stdout } = run('validate --full partial.xsd -', BOTH_BRANCHES);
      expect(stdout.match(/^\S+: \w+/gm)).to.deep.equal(['<stdin>:1:27: error']);
    });

    it('calls no document valid with a generated module either', () => {
      put('partial.xsd', schemaOf(GAPS['<assert>']));
      run('generate partial.xsd -o partial.ts');
      const { status, stdout } = run('validate --full partial.ts -', ONE_BRANCH);
      expect(status).to.equal(1);
      expect(stdout).to.match(/cannot be called valid.*<assert>/);
    });

    it('gives a verdict once --map supplies the import', () => {
      put('partial.xsd', schemaOf(GAPS['no file bank.xsd']));
      put('vendor.xsd', schemaOf('').replace('>', ' targetNamespace="urn:bank">'));
      expect(run('validate --full partial.xsd - --map urn:bank=vendor.xsd', ONE_BRANCH)).to.include({
        status: 0,
        stdout: '<stdin>: valid\n',
      });
    });
  });
});
