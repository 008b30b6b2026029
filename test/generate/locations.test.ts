import { expect } from 'chai';
import { createModel, generate, type GenerateOptions } from 'xml-persister/generate';
import { compile } from './compile.js';
import { persister, qualified, rootWith, schema, sequence, type } from './schemas.js';

const URL = 'https://example.com/schemas/v1/part%20one.xsd';
const PART = schema(type('Part', sequence('a')), qualified('urn:part')).content;

const importing = (location: string) =>
  schema(`<xs:import namespace="urn:part" ${location}/><xs:element name="r" type="p:Part"/>`, 'xmlns:p="urn:part"');
const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

/** Generates with the imported schema at `copies/v1/part one.xsd`, and gives the warnings. */
function warningsWith(
  options: GenerateOptions,
  files: Record<string, string> = {},
  location = `schemaLocation="${URL}"`,
) {
  const load = (name: string) => (name === 'copies/v1/part one.xsd' ? PART : files[name]);
  return generate([importing(location)], { ...options, load }).warnings.map(({ message }) => message);
}

describe('local copies of schemas', () => {
  it('are found by the longest prefix in the map', () => {
    const map = { 'https://example.com/': 'elsewhere/', 'https://example.com/schemas/': 'copies/' };
    expect(warningsWith({ map })).to.deep.equal([]);
  });

  it('give a warning for a key of the map that matches nothing', () => {
    const map = { 'urn:part': 'copies/v1/part one.xsd', 'http://example.com/': 'copies/' };
    expect(warningsWith({ map })).to.deep.equal([
      "The map's http://example.com/ matches no location or namespace that the inputs refer to",
    ]);
  });

  const entries = {
    uri: `<uri name="${URL}" uri="../copies/v1/part%20one.xsd"/>`,
    system: `<system systemId="${URL}" uri="../copies/v1/part one.xsd"/>`,
    rewriteURI: '<rewriteURI uriStartString="https://example.com/schemas/" rewritePrefix="../copies/"/>',
    rewriteSystem: '<rewriteSystem systemIdStartString="https://example.com/schemas" rewritePrefix="../copies"/>',
    uriSuffix: '<uriSuffix uriSuffix="one.xsd" uri="../copies/v1/part one.xsd"/>',
    'public, for the namespace': '<public publicId="urn:part" uri="../copies/v1/part one.xsd"/>',
    'group with xml:base': `<group xml:base="../copies/v1/"><uri name="${URL}" uri="part one.xsd"/></group>`,
    nextCatalog:
      '<nextCatalog catalog="main.xml"/><nextCatalog catalog="gone.xml"/><nextCatalog catalog="../copies/next.xml"/>',
    delegateURI: '<delegateURI uriStartString="https://example.com/" catalog="../copies/next.xml"/>',
  };
  for (const [name, entry] of Object.entries(entries)) {
    it(`are found by a catalog's ${name}`, () => {
      const files = {
        'etc/main.xml': catalog(entry),
        'copies/next.xml': catalog(`<uri name="${URL}" uri="v1/part one.xsd"/>`),
      };
      expect(warningsWith({ catalog: 'etc/main.xml' }, files)).to.deep.equal([]);
    });
  }

  it('are found by a catalog for an import with no location', () => {
    const files = { 'c.xml': catalog('<uri name="urn:part" uri="copies/v1/part one.xsd"/>') };
    expect(warningsWith({ catalog: ['c.xml'] }, files, '')).to.deep.equal([]);
  });

  it('are never asked for by a URL that a catalog gives', () => {
    const asked: string[] = [];
    const content = catalog(
      `<uri name="${URL}" uri="https://example.org/a.xsd"/><nextCatalog catalog="//example.org/c.xml"/>`,
    );
    const load = (name: string) => (asked.push(name), name === 'c.xml' ? content : undefined);
    expect(() => generate([importing(`schemaLocation="${URL}"`)], { catalog: 'c.xml', load })).to.throw(
      'never fetched',
    );
    expect(asked.filter((name) => name.includes('example'))).to.deep.equal([]);
  });

  it('need a catalog that is one', () => {
    expect(() => warningsWith({ catalog: 'c.xml' })).to.throw('There is no such catalog (c.xml)');
    expect(() => warningsWith({ catalog: 'c.xml' }, { 'c.xml': '<list/>' })).to.throw(
      'Expected an OASIS XML catalog, found <list>',
    );
  });

  it('are all named at once if they are missing', () => {
    const directives = `<xs:include schemaLocation="a.xsd"/>
      <xs:import namespace="urn:b" schemaLocation="https://example.com/b.xsd"/>
      <xs:include schemaLocation="c.xsd"/>`;
    expect(() => generate([schema(directives)])).to.throw(
      /no file a\.xsd[^]*main.xsd:2:7: https:\/\/example.com\/b\.xsd[^]*no file c\.xsd/,
    );
  });
});

describe('what full validation cannot check', () => {
  const MISSING = '<xs:import namespace="urn:extra" schemaLocation="extra.xsd"/>';
  const errorsOf = (roots: any, xml: string) =>
    persister.safeRead(roots, xml, { validation: 'full' }).errors?.map(({ reason }) => reason);

  it('is recorded in a module, if a wildcard could have needed a missing import', async () => {
    const open = schema(MISSING + rootWith('<xs:sequence><xs:any processContents="lax"/></xs:sequence>'));
    const newer = schema(rootWith('<xs:assert test="false()"/>'));
    const closed = schema(MISSING + rootWith(''));
    const roots = await compile(
      [open, newer, closed].map((input) => generate([input]).code),
      'standard',
    );
    expect(errorsOf(roots[0], '<r><n xmlns="urn:extra"/></r>')![0]).to.match(
      /cannot be called valid.*no file extra\.xsd/,
    );
    expect(errorsOf(roots[1], '<r/>')![0]).to.match(/cannot be called valid.*<assert>.*XML Schema 1\.1/);
    expect(errorsOf(roots[2], '<r/>')).to.equal(undefined);
  });

  it('is said to be XML Schema 1.1 where it is', () => {
    expect(() => createModel([schema('<xs:element name="r" type="xs:dateTimeStamp"/>')])).to.throw(
      'xs:dateTimeStamp is a type of XML Schema 1.1',
    );
    const override = '<xs:override schemaLocation="base.xsd"/>';
    expect(() => createModel([schema(`${override}<xs:element name="r" type="Base"/>`)])).to.throw(
      'the <override> at main.xsd:1, which needs XML Schema 1.1',
    );
    expect(createModel([schema(override + rootWith(''))]).unchecked[0].message).to.equal(
      '<override> is ignored: it is XML Schema 1.1, and only 1.0 is supported',
    );
  });
});
