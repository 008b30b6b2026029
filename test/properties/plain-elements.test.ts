// The writer and the fast path leave to the binder what it checks anyway. The general reader leaves it nothing.
import { expect } from 'chai';
import fc from 'fast-check';
import { derived, modelOf, rootWith, schema, type } from '../generate/schemas.js';
import { RUNS } from './documents.js';
import { FAST_TIERS, described, general, outcome, persisterAt } from './outcome.js';

const amount = (attributes: string) =>
  `<xs:simpleContent><xs:extension base="xs:decimal">${attributes}</xs:extension></xs:simpleContent>`;
const attribute = (name: string, more: string) => `<xs:attribute name="${name}" ${more}/>`;
const LINES = '<xs:sequence><xs:element name="line" type="xs:string" maxOccurs="2"/></xs:sequence>';

const TYPES = [
  type('Price', amount(attribute('unit', 'type="xs:language" use="required"') + attribute('rate', 'type="xs:int"'))),
  type('Fixed', amount(attribute('unit', 'type="xs:string" fixed="kg"'))),
  type('Named', amount(attribute('id', 'type="xs:ID"') + attribute('see', 'type="xs:IDREF"'))),
  type('Address', LINES + attribute('floor', 'type="xs:int"') + attribute('note', 'type="xs:string"')),
  derived('Bare', 'restriction', 'Address', LINES + attribute('note', 'use="prohibited"')),
  derived('Upstairs', 'restriction', 'Address', LINES + attribute('floor', 'type="xs:positiveInteger" use="required"')),
];
const CHILDREN = {
  price: 'type="Price"',
  weight: 'type="Fixed"',
  named: 'type="Named"',
  address: 'type="Address"',
  bare: 'type="Bare"',
  upstairs: 'type="Upstairs"',
  count: 'type="xs:int"',
  link: 'type="xs:anyURI"',
  version: 'type="xs:string" fixed="1"',
  code: 'type="xs:int"',
};
const UNIQUE = '<xs:unique name="codes"><xs:selector xpath="code"/><xs:field xpath="."/></xs:unique>';

const VALID = [
  '<price unit="en" rate="1">1.5</price>',
  '<weight unit="kg">2</weight>',
  '<address floor="-1" note=""><line>a</line><line/></address>',
  '<bare><line>a</line></bare>',
  '<upstairs floor="2"><line>a</line></upstairs>',
  '<count>3</count>',
  '<link>https://example.com/a</link>',
  '<link/>',
  '<version>1</version>',
];
const SUSPECT = [
  '<price>1.5</price>',
  '<price unit="en" rate="">1.5</price>',
  '<price unit="en"> </price>',
  '<weight unit="lb">2</weight>',
  '<named id="a">1</named>',
  '<named see="a">1</named>',
  '<address/>',
  '<address><line>a</line><line>b</line><line>c</line></address>',
  '<bare note="n"><line>a</line></bare>',
  '<upstairs><line>a</line></upstairs>',
  '<upstairs floor="0"><line>a</line></upstairs>',
  '<count/>',
  '<link>%zz</link>',
  '<version>2</version>',
  '<code>1</code><code>01</code>',
];
const child = fc.oneof({ arbitrary: fc.constantFrom(...VALID), weight: 3 }, fc.constantFrom(...SUSPECT));
const documents = fc.array(child, { maxLength: 5 }).map((children) => `<r>${children.join('')}</r>`);

describe('elements that binding already checks', () => {
  const elements = Object.entries(CHILDREN).map(([name, more]) => `<xs:element name="${name}" ${more}/>`);
  const root = rootWith(`<xs:choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</xs:choice>`);
  const { roots } = modelOf(schema(TYPES.join('') + root.replace(/<\/xs:element>$/, `${UNIQUE}$&`)));
  const reference = persisterAt('general', { validation: 'full' });
  const fast = FAST_TIERS.map((tier) => persisterAt(tier, { validation: 'full' }));

  it('are read with the same errors in each tier', () => {
    const counts = { valid: 0, invalid: 0 };
    const property = fc.property(documents, (xml) => {
      const [expected, ...others] = [reference, ...fast].map((one) => one.safeRead(roots, xml).errors?.map(described));
      for (const errors of others) expect(errors).to.deep.equal(expected);
      counts[expected ? 'invalid' : 'valid']++;
    });
    fc.assert(property, RUNS);
    expect(Math.min(counts.valid, counts.invalid)).to.be.above(RUNS.numRuns / 5);
  });

  it('are written just when the text would be valid', () => {
    const counts = { valid: 0, invalid: 0 };
    const property = fc.property(documents, (xml) => {
      const { data } = general.safeRead(roots, xml);
      const text = data && outcome(() => general.write(data)).value;
      fc.pre(text !== undefined);
      const isValid = reference.safeRead(roots, text).success;
      for (const persister of [reference, ...fast]) {
        expect(outcome(() => persister.write(data!)).value).to.equal(isValid ? text : undefined);
      }
      counts[isValid ? 'valid' : 'invalid']++;
    });
    fc.assert(property, RUNS);
    expect(Math.min(counts.valid, counts.invalid)).to.be.above(RUNS.numRuns / 10);
  });
});
