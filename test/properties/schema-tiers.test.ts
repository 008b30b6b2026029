// What generated classes use and the model beside this file lacks, in each tier.
import { expect } from 'chai';
import fc from 'fast-check';
import { derived, modelOf, qualified, schema, type } from '../generate/schemas.js';
import { XSI } from '../support/binding.js';
import { RUNS } from './documents.js';
import { canGenerateCode, described, outcome, persisterAt } from './outcome.js';

const optional = (name: string, type = 'xs:int') => `<xs:element name="${name}" type="${type}" minOccurs="0"/>`;
const inOrder = (particles: string) => `<xs:sequence>${particles}</xs:sequence>`;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

const DECLARATIONS = [
  type('Shape', inOrder(optional('size') + optional('翻訳', 'xs:string')) + '<xs:attribute name="id" type="xs:int"/>'),
  derived('Circle', 'extension', 't:Shape', inOrder(optional('radius'))),
  derived('Square', 'extension', 't:Shape', '<xs:attribute name="side" type="xs:int" default="1"/>'),
  type('Prose', inOrder(`<xs:element name="em" type="xs:string" ${MANY}/>`), 'mixed="true"'),
  type('Open', inOrder(`${optional('size')}<xs:any processContents="skip" ${MANY}/>`) + '<xs:anyAttribute/>'),
  type(
    'Drawing',
    inOrder(`<xs:element ref="t:shape" ${MANY}/>${optional('prose', 't:Prose')}${optional('open', 't:Open')}`),
  ),
  '<xs:element name="shape" type="t:Shape"/>',
  '<xs:element name="circle" type="t:Circle" substitutionGroup="t:shape"/>',
  '<xs:element name="square" type="t:Square" substitutionGroup="t:shape"/>',
  '<xs:element name="drawing" type="t:Drawing"/>',
  '<xs:element name="sketch" type="t:Drawing"/>',
];

const SHAPES = [
  '<shape id="1"><size>2</size><翻訳>é</翻訳></shape>',
  '<shape/>',
  '<circle><size>2</size><!-- <size> --><radius>3</radius></circle>',
  '<square side="4"/>',
  '<shape xsi:type="Circle"><radius>3</radius></shape>',
  '<shape id="2" xsi:type="Square" side="5"/>',
  '<shape xmlns:t="urn:t" xsi:type="t:Square"/>',
  '<shape xsi:type="Shape"/>',
  '<!-- between -->\n',
];
const FAULTS = [
  '<shape xsi:type="Prose"/>',
  '<shape xmlns:t="urn:other" xsi:type="t:Square"/>',
  '<circle xsi:type="Square"/>',
  '<shape><radius>3</radius></shape>',
  '<square side="x"/>',
  '<circle xmlns="urn:other"/>',
  '<!-- a -- b -->',
];
const PROSE = ['text', ' ', '&amp;', '<em>a</em>', '<em/>', '<!-- c -->', '<![CDATA[<]]>'];
const OPEN = ['<size>1</size>', '<other a="1">x</other>', '<o:size xmlns:o="urn:o"/>', '<!-- c -->', '\n'];

const someOf = (part: fc.Arbitrary<string>) => fc.array(part, { maxLength: 6 }).map((parts) => parts.join(''));
const shapes = someOf(fc.oneof({ arbitrary: fc.constantFrom(...SHAPES), weight: 15 }, fc.constantFrom(...FAULTS)));
const rootTags = fc.constantFrom(
  ['drawing', `xmlns="urn:t" ${XSI}`],
  ['sketch', `xmlns="urn:t" ${XSI}`],
  ['drawing', `${XSI} xmlns="urn:t" xsi:schemaLocation="urn:t main.xsd"`],
  ['drawing', `xmlns="urn:t" ${XSI} stray="1"`],
  ['drawing', `xmlns="urn:other" ${XSI}`],
  ['drawings', `xmlns="urn:t" ${XSI}`],
);
const documents = fc
  .tuple(
    fc.constantFrom('', '<?xml version="1.0"?>\n<!-- head -->', '<!DOCTYPE drawing [<!ATTLIST shape id CDATA "9">]>'),
    rootTags,
    shapes,
    someOf(fc.constantFrom(...PROSE)),
    someOf(fc.constantFrom(...OPEN)),
    fc.constantFrom('', '', '', '\n<!-- end -->', '<again/>'),
  )
  .map(([prolog, [name, attributes], shapes, prose, open, epilog]) => {
    const content = `${shapes}<prose>${prose}</prose><open kept="1">${open}</open>`;
    return `${prolog}<${name} ${attributes}>${content}</${name}>${epilog}`;
  });

describe('the tiers, on generated classes', () => {
  const { roots } = modelOf(schema(DECLARATIONS.join(''), qualified('urn:t')), { root: '*' });

  it('read and write substitution groups, xsi:type, mixed content, wildcards and comments alike', () => {
    const [general, planned, compiled] = [persisterAt('general'), persisterAt('plan'), persisterAt('compiled')];
    let written = 0;
    const property = fc.property(documents, fc.boolean(), (xml, strict) => {
      const [expected, ...others] = [general, planned, compiled].map((persister) => {
        const { data, errors } = persister.safeRead(roots, xml, strict);
        const thrown = outcome(() => persister.read(roots, xml, strict)).error;
        // Only the text shows the classes, and what is kept beside the fields.
        return { data, errors: errors?.map(described), thrown, text: data && outcome(() => persister.write(data)) };
      });
      for (const other of others) expect(other).to.deep.equal(expected);
      if (expected.text?.value) written++;
    });
    fc.assert(property, RUNS);
    expect(written).to.be.above(RUNS.numRuns / 5);
    expect(planned.counts.plan).to.be.above(RUNS.numRuns);
    if (canGenerateCode) expect(compiled.counts.compiled).to.be.above(RUNS.numRuns);
  });
});
