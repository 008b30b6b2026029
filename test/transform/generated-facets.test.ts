import { expect } from 'chai';
import { createModel, generate } from 'xml-persister/generate';
import { rootWith, schema } from '../generate/schemas.js';

const restriction = (base: string, facets: string) => `<xs:restriction base="${base}">${facets}</xs:restriction>`;
const facet = (name: string, value: string, attributes = '') => `<xs:${name} value="${value}" ${attributes}/>`;

/** The code for a type `Kind`, on one line. It may restrict a type `Base`. */
function codeOf(kind: string, base = restriction('xs:string', '')): string {
  const types = `<xs:simpleType name="Kind">${kind}</xs:simpleType><xs:simpleType name="Base">${base}</xs:simpleType>`;
  const inputs = [schema(rootWith('<xs:attribute name="v" type="Kind"/>') + types)];
  expect(createModel(inputs).warnings).to.deep.equal([]);
  return generate(inputs).code.replace(/\s+/g, ' ');
}

describe('the facets that a generated type keeps for full validation', () => {
  it('name the base of an enumeration, as far as it matters', () => {
    const values = facet('enumeration', 'a') + facet('enumeration', 'bb');
    expect(codeOf(restriction('xs:string', values))).to.include("enumOf(['a', 'bb'])");
    expect(codeOf(restriction('xs:NMTOKEN', values))).to.include("enumOf(['a', 'bb'], xs.token)");
    expect(codeOf(restriction('xs:IDREF', values))).to.include("enumOf(['a', 'bb'], xs.IDREF)");
    expect(codeOf(restriction('xs:string', values + facet('length', '1')))).to.include(
      "enumOf(['a', 'bb'], restrict(String, { length: 1 }))",
    );
  });

  it('include the type and the bounds of a number that is held as text', () => {
    const base = restriction('xs:float', facet('maxInclusive', '5'));
    expect(codeOf(restriction('Base', facet('pattern', '.+')), base)).to.include(
      'validatedAs(xs.token, restrict(xs.float, { maxInclusive: 5 }))',
    );
  });

  it('include the namespaces of enumerated names', () => {
    const values = facet('enumeration', 'p:x', 'xmlns:p="urn:a"') + facet('enumeration', 'p:y', 'xmlns:p="urn:b"');
    expect(codeOf(restriction('xs:QName', values + facet('enumeration', 'z')))).to.include(
      "{ enumeration: ['p:x', 'ns1:y', 'z'], namespaces: { p: 'urn:a', ns1: 'urn:b', '': '' } }",
    );
  });

  it('include an enumeration past 2^53', () => {
    expect(codeOf(restriction('xs:integer', facet('enumeration', '9007199254740993')))).to.include(
      "validatedAs(xs.integer, restrict(xsBig.integer, { enumeration: ['9007199254740993'] }))",
    );
  });

  it('leave out an exclusive bound that is stated again', () => {
    const bound = facet('maxExclusive', '2000-01-01');
    expect(codeOf(restriction('Base', bound), restriction('xs:date', bound))).to.include('Kind = restrict(Base, {});');
  });
});
