import { expect } from 'chai';
import { modelOf, rootWith, schema } from './schemas.js';

const restriction = (base: string, ...facets: [string, string][]) =>
  `<xs:restriction base="${base}">${facets.map(([name, value]) => `<xs:${name} value="${value}"/>`).join('')}</xs:restriction>`;

/** A model whose root has an attribute `v` of a type `Kind`. */
function kind(definition: string) {
  const model = modelOf(
    schema(
      `${rootWith('<xs:attribute name="v" type="Kind"/>')}<xs:simpleType name="Kind">${definition}</xs:simpleType>`,
    ),
  );
  return {
    ...model,
    valueOf: (text: string) => model.keeps(`<r v="${text}"/>`).v,
    refuses: (text: string, why: string) => expect(() => model.read(`<r v="${text}"/>`)).to.throw(why),
  };
}

describe('generating from simple types', () => {
  it('makes a union of string literals of an enumeration', () => {
    const { code, valueOf, refuses } = kind(
      restriction('xs:token', ['enumeration', 'open'], ['enumeration', ' shut ']),
    );
    expect(code).to.include("export type Kind = 'open' | 'shut';");
    expect(valueOf('shut')).to.equal('shut');
    refuses('ajar', 'one of open, shut');
  });

  it('checks facets', () => {
    const { valueOf, refuses } = kind(restriction('xs:int', ['minExclusive', '0'], ['maxInclusive', '9']));
    expect(valueOf('9')).to.equal(9);
    refuses('0', 'more than 0');
    refuses('10', 'at most 9');
  });

  it('holds a number as text where a pattern fixes its spelling', () => {
    const { valueOf, refuses } = kind(
      restriction('xs:positiveInteger', ['pattern', '\\d{5}'], ['maxInclusive', '50000']),
    );
    expect(valueOf('00123')).to.equal('00123');
    refuses('00000', 'at least 1');
    refuses('60000', 'at most 50000');
  });

  it('holds an integer as a bigint where its facets reach past a number', () => {
    expect(kind(restriction('xs:integer', ['totalDigits', '18'])).valueOf('123456789012345679')).to.equal(
      123456789012345679n,
    );
    expect(kind(restriction('xs:integer', ['maxInclusive', '99999999999999999999'])).valueOf('1')).to.equal(1n);
  });

  it('reads lists and unions', () => {
    expect(kind('<xs:list itemType="xs:int"/>').valueOf('1 2')).to.deep.equal([1, 2]);
    const { valueOf, code } = kind(
      `<xs:union memberTypes="xs:int"><xs:simpleType>${restriction('xs:string', ['enumeration', 'many'])}</xs:simpleType></xs:union>`,
    );
    expect([valueOf('3'), valueOf('many')]).to.deep.equal([3, 'many']);
    expect(code).to.include("export type Kind = number | 'many';");
  });

  it('writes back a qualified name that is in no namespace, under a root that is in one', () => {
    const { keeps } = modelOf(
      schema(rootWith('<xs:attribute name="v" type="xs:QName"/>'), 'targetNamespace="urn:shop"'),
    );
    expect(keeps('<shop:r xmlns:shop="urn:shop" v="plain"/>').v).to.include({ namespace: '', localName: 'plain' });
  });

  it('warns of a facet that it cannot check, and keeps the others', () => {
    const { warnings, refuses } = kind(restriction('xs:int', ['maxInclusive', 'ten'], ['minInclusive', '1']));
    expect(warnings.map(({ message }) => message).join()).to.include('This maxInclusive is not checked');
    refuses('0', 'at least 1');
  });
});
