import { expect } from 'chai';
import { PersistenceError, TransformError } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { fails } from '../support/fails.js';
import { compile } from './compile.js';
import { modelOf, persister, rootWith, schema } from './schemas.js';

const BIG = 340123450000000017n;

/** The model of an element `<r>` whose simple type has this body. */
const modelOfType = (body: string) =>
  modelOf(schema(`<xs:element name="r"><xs:simpleType>${body}</xs:simpleType></xs:element>`), { integers: 'bigint' });

const restriction = (base: string, facets = '') => `<xs:restriction base="xs:${base}">${facets}</xs:restriction>`;

describe("generating with integers: 'bigint'", () => {
  it('keeps every digit of each unbounded type, and still checks its sign', () => {
    const values = { positiveInteger: BIG, nonNegativeInteger: BIG, negativeInteger: -BIG, nonPositiveInteger: -BIG };
    for (const [name, value] of Object.entries(values)) {
      const { keeps, read } = modelOfType(restriction(name));
      expect(keeps(`<r>${value}</r>`)).to.deep.equal({ value });
      fails(() => read(`<r>${-value}</r>`), TransformError, name);
    }
  });

  it('reaches into lists, unions and enumerations', () => {
    expect(modelOfType('<xs:list itemType="xs:integer"/>').keeps(`<r>1 ${BIG}</r>`).value).to.deep.equal([1n, BIG]);
    expect(modelOfType('<xs:union memberTypes="xs:integer xs:date"/>').keeps(`<r>${BIG}</r>`).value).to.equal(BIG);
    const { keeps, read } = modelOfType(restriction('integer', `<xs:enumeration value="${BIG}"/>`));
    expect(keeps(`<r>${BIG}</r>`).value).to.equal(BIG);
    fails(() => read(`<r>${BIG + 1n}</r>`), TransformError, String(BIG));
  });

  it('leaves a number where the type cannot pass 2^53', () => {
    const bounded = [
      restriction('int'),
      restriction('positiveInteger', '<xs:maxInclusive value="99"/>'),
      restriction('integer', '<xs:minExclusive value="0"/><xs:maxExclusive value="100"/>'),
      restriction('integer', '<xs:totalDigits value="15"/>'),
      restriction('integer', '<xs:enumeration value="7"/>'),
    ];
    for (const body of bounded) expect(modelOfType(body).keeps('<r>7</r>').value, body).to.equal(7);
    fails(() => modelOfType(bounded[1]).read('<r>100</r>'), TransformError, '99');
    expect(modelOfType(restriction('integer', '<xs:maxInclusive value="99"/>')).keeps('<r>7</r>').value).to.equal(7n);
  });

  it('writes code that compiles, with a default as a bigint', async () => {
    const input = schema(rootWith(`<xs:attribute name="id" type="xs:positiveInteger" default="${BIG}"/>`));
    const [roots] = await compile([generate([input], { integers: 'bigint' }).code], 'standard');
    expect(persister.read(roots, '<r/>')).to.include({ id: BIG });
  });

  it('refuses another value of the option', () => {
    fails(() => generate([schema('')], { integers: 'long' as never }), PersistenceError, 'number or bigint, not long');
  });
});
