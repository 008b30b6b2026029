import { expect } from 'chai';
import { generate } from 'xml-persister/generate';
import { XSI } from '../support/binding.js';
import { compile } from './compile.js';
import { derived, faultsIn, hasXmllint, modelOf, persister, qualified, rootWith, schema, type } from './schemas.js';

/** The ways in which a type may declare its attribute `a`, and the value that it then has if it is left out. */
const USES = {
  plain: { xsd: 'type="xs:string"', value: undefined },
  red: { xsd: 'type="xs:string" default="red"', value: 'red' },
  blue: { xsd: 'type="xs:string" default="blue"', value: 'blue' },
  fixed: { xsd: 'type="xs:string" fixed="green"', value: 'green' },
  required: { xsd: 'type="xs:string" use="required"', value: 'given' },
  prohibited: { xsd: 'use="prohibited"', value: undefined },
};
type Use = keyof typeof USES;
type Step = Use | 'restriction' | 'extension';

const OPEN_USES: Use[] = ['plain', 'red', 'blue'];
const SILENT_STEPS: Step[] = ['restriction', 'extension'];

/** The use that holds at the end of a chain. */
const lastUseOf = (chain: Step[]) => chain.findLast((step) => step in USES) as Use;

/** Every valid chain of three types. A silent step derives a type without declaring the attribute again. */
function allChains(): Step[][] {
  const extend = (chain: Step[]) => {
    const steps = OPEN_USES.includes(lastUseOf(chain)) ? (Object.keys(USES) as Use[]) : [];
    return [...steps, ...SILENT_STEPS].map((step) => [...chain, step]);
  };
  return [['plain'], ['red']].flatMap((start) => extend(start as Step[])).flatMap(extend);
}

function typeOf(chain: Step[], name: string, base: string): string {
  const step = chain.at(-1)!;
  const attribute = step in USES ? `<xs:attribute name="a" ${USES[step as Use].xsd}/>` : '';
  if (chain.length === 1) return type(name, attribute);
  return derived(name, step === 'extension' ? 'extension' : 'restriction', base, attribute);
}

describe('generating from chains of restrictions', () => {
  // Each chain has types of its own, and an element of its first type, which is used once for each type.
  const chains = allChains();
  const links = chains.flatMap((chain, index) =>
    chain.map((_, depth) => ({
      element: `e${index}`,
      name: `T${index}x${depth}`,
      definition: typeOf(chain.slice(0, depth + 1), `T${index}x${depth}`, `T${index}x${depth - 1}`),
      use: lastUseOf(chain.slice(0, depth + 1)),
    })),
  );
  const elements = chains.map((_, index) => `<xs:element name="e${index}" type="T${index}x0" maxOccurs="3"/>`);
  const input = schema(
    rootWith(`<xs:sequence>${elements.join('')}</xs:sequence>`) + links.map(({ definition }) => definition).join(''),
  );
  const children = links.map(
    ({ element, name, use }) => `<${element} xsi:type="${name}"${use === 'required' ? ' a="given"' : ''}/>`,
  );
  const document = `<r ${XSI}>${children.join('')}</r>`;

  function expectValidRoundTrip(roots: any): void {
    const object: any = persister.read(roots, document);
    const values = Object.values<any[]>(object).flatMap((items) => items.map(({ a }) => a));
    // A type may give up its default, but never takes that of another.
    for (const [index, { name, use }] of links.entries()) {
      expect(values[index], name).to.be.oneOf([USES[use].value, undefined]);
    }
    if (hasXmllint) expect(faultsIn(persister.write(object), [input])).to.equal('');
  }

  it('writes no default that a type lacks, from live classes', () => expectValidRoundTrip(modelOf(input).roots));

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`compiles, and writes no default that a type lacks, with ${decorators} decorators`, async () => {
      const [roots] = await compile([generate([input], { decorators }).code], decorators);
      expectValidRoundTrip(roots);
    });
  }

  it('keeps the default of a type in the middle, where a later one prohibits the attribute', () => {
    const { read } = modelOf(input);
    const index = chains.findIndex((chain) => chain.join() === 'plain,blue,prohibited');
    const items = Object.values<any[]>(read(document))[index];
    expect(items.map(({ a }) => a)).to.deep.equal([undefined, 'blue', undefined]);
  });

  it('writes no default of the wider type, for an element that a subclass cannot narrow', () => {
    const parts = (name: string) =>
      `<xs:choice maxOccurs="9"><xs:element name="ref" form="unqualified" type="${name}"/>
       <xs:element name="urn" form="unqualified" type="xs:string"/></xs:choice>`;
    const common = schema(
      '<xs:element name="link" type="t:Link"/>' +
        type('Link', parts('t:Ref')) +
        type('Ref', '<xs:attribute name="kind" default="any"/>') +
        derived('CodeRef', 'restriction', 't:Ref', '<xs:attribute name="kind" type="xs:string" fixed="code"/>'),
      qualified('urn:common'),
    );
    const codes = schema(
      '<xs:import namespace="urn:common"/>' + derived('CodeLink', 'restriction', 'c:Link', parts('c:CodeRef')),
      `${qualified('urn:codes')} xmlns:c="urn:common"`,
      'codes.xsd',
    );
    const { read } = modelOf([common, codes]);
    const link = read(`<c:link xmlns:c="urn:common" xmlns:d="urn:codes" ${XSI} xsi:type="d:CodeLink"><ref/></c:link>`);
    expect(persister.write(link)).to.include('CodeLink"><ref/>');
  });
});
