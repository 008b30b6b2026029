// Generated classes give their schema's verdict under full validation, and say no more than they must.
import { expect } from 'chai';
import { Persister } from 'xml-persister';
import { createModel, generate, type Input } from 'xml-persister/generate';
import { compile } from './compile.js';
import {
  derived,
  faultsIn,
  hasXmllint,
  holding,
  qualified,
  rootWith,
  schema,
  sequence,
  strings,
  type,
} from './schemas.js';

const full = new Persister({ validation: 'full' });
const PREFIXES =
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:o"';

const element = (name: string, attributes: string) => `<xs:element name="${name}" ${attributes}/>`;
const inSequence = (...particles: string[]) => rootWith(`<xs:sequence>${particles.join('')}</xs:sequence>`);
const restriction = (name: string, base: string, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const key = (kind: string, name: string, selector: string, field: string, more = '') =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;

interface Case {
  readonly schema: Input;
  /** The attributes and the content of `<r>`, from after its name to before its end tag. */
  readonly valid: readonly string[];
  readonly invalid: readonly string[];
  /** Valid by the specification, though xmllint refuses them. */
  readonly disputed?: readonly string[];
  /** What the module must have. */
  readonly code?: string;
}

const CASES: Record<string, Case> = {
  'a choice and a count': {
    schema: schema(
      inSequence(
        `<xs:choice>${strings('a', 'b')}</xs:choice>`,
        element('c', 'type="xs:int" minOccurs="2" maxOccurs="3"'),
      ),
    ),
    valid: ['><b/><c>1</c><c>2</c>'],
    invalid: ['><a/><b/><c>1</c><c>2</c>', '><c>1</c><c>2</c>', '><a/><c>1</c>'],
    code: "@Choice(['a', 'b'])",
  },
  'an all group': {
    schema: schema(rootWith(`<xs:all>${strings('a', 'b')}</xs:all>`)),
    valid: ['><b/><a/>'],
    invalid: ['><b/>', '><a/><b/><a/>'],
    code: '@AnyOrder()',
  },
  'a repeated sequence': {
    schema: schema(rootWith(`<xs:sequence maxOccurs="2">${strings('a', 'b')}</xs:sequence>`)),
    valid: ['><a/><b/><a/><b/>'],
    invalid: ['><a/><a/>', '><a/><b/><a/><b/><a/><b/>'],
    code: "@ContentModel('(<a>, <b>){1,2}')",
  },
  'one name with two fixed values': {
    schema: schema(inSequence(element('a', 'type="xs:int" fixed="1"'), element('a', 'type="xs:int" fixed="2"'))),
    valid: ['><a>1</a><a/>'],
    disputed: ['><a>01</a><a/>'],
    invalid: ['><a>2</a><a>1</a>'],
  },
  'empty content': { schema: schema(rootWith('')), valid: ['>'], invalid: ['> ', '><a/>'] },
  'a restriction that takes an element and an attribute away': {
    schema: schema(
      holding('Base') +
        type(
          'Base',
          `<xs:sequence>${element('a', 'type="xs:string" minOccurs="0"')}</xs:sequence><xs:attribute name="x"/>`,
        ) +
        derived('Tight', 'restriction', 'Base', '<xs:attribute name="x" use="prohibited"/>'),
    ),
    valid: ['><item x="1"><a/></item>', '><item xsi:type="Tight"/>'],
    invalid: ['><item xsi:type="Tight"><a/></item>', '><item xsi:type="Tight" x="1"/>'],
  },
  'an extension with a group, and a type that blocks another': {
    schema: schema(
      holding('Base') +
        type('Base', sequence('a'), 'block="restriction"') +
        derived('More', 'extension', 'Base', `<xs:sequence minOccurs="0">${strings('b', 'c')}</xs:sequence>`) +
        derived('Same', 'restriction', 'Base', sequence('a')),
    ),
    valid: ['><item xsi:type="More"><a/><b/><c/></item>'],
    invalid: ['><item xsi:type="More"><a/><b/></item>', '><item xsi:type="Same"><a/></item>'],
    code: "@ContentModel('..., (b, c)?')",
  },
  'xsi:type on a simple element': {
    schema: schema(
      holding('Number') +
        restriction('Number', 'xs:int') +
        restriction('Small', 'Number', '<xs:maxInclusive value="9"/>'),
    ),
    valid: ['><item xsi:type="Small">9</item>'],
    invalid: [
      '><item xsi:type="Small">10</item>',
      '><item xsi:type="xs:int">1</item>',
      '><item xsi:type="Nope">1</item>',
    ],
  },
  'a strict wildcard, with a type that no root uses': {
    schema: schema(
      inSequence('<xs:any/>') +
        '<xs:element name="Key" abstract="true"/>' +
        element('n', 'type="xs:int"') +
        type('Schema', sequence('a')),
    ),
    valid: ['><n>1</n>'],
    disputed: ['><x xsi:type="Schema"><a/></x>'],
    invalid: ['><n>x</n>', '><x/>', '><Key/>', '><x xsi:type="Schema"/>', '>'],
  },
  'anyType, which is checked laxly': {
    schema: schema(
      `${inSequence(element('any', ''))}${element('n', 'type="xs:int"')}<xs:attribute name="size" type="xs:int"/>`,
    ),
    valid: ['><any o:a="1">text<x><n>1</n></x></any>'],
    invalid: ['><any><x><n>x</n></x></any>', '><any size="x"/>', '><any xsi:nil="true"/>'],
  },
  'attribute wildcards that are intersected': {
    schema: schema(
      rootWith('<xs:attributeGroup ref="g"/><xs:anyAttribute namespace="##local urn:o" processContents="skip"/>') +
        '<xs:attributeGroup name="g"><xs:anyAttribute namespace="##other"/></xs:attributeGroup>',
    ),
    valid: ['o:a="1">'],
    invalid: ['a="1">', 'xs:a="1">'],
  },
  'a nil element with attributes': {
    schema: schema(
      inSequence(element('a', 'type="Sized" nillable="true"')) +
        type(
          'Sized',
          '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit" use="required"/></xs:extension></xs:simpleContent>',
        ),
    ),
    valid: ['><a unit="m" xsi:nil="true"/>'],
    invalid: ['><a xsi:nil="true"/>', '><a unit="m"/>', '><a unit="m" xsi:nil="true">1</a>'],
  },
  'a substitution group whose head blocks extensions': {
    schema: schema(
      inSequence('<xs:element ref="head"/>') +
        element('head', 'type="Base" block="extension"') +
        element('same', 'substitutionGroup="head"') +
        element('more', 'type="More" substitutionGroup="head"') +
        type('Base', '') +
        derived('More', 'extension', 'Base', ''),
    ),
    valid: ['><same/>'],
    invalid: ['><more/>'],
  },
  'keys in a namespace, one of which stands below its keyref': {
    schema: schema(
      `<xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="set" maxOccurs="2">
          <xs:complexType><xs:sequence>${element('Key', 'type="xs:int" maxOccurs="9"')}</xs:sequence></xs:complexType>
          ${key('key', 'k', 't:Key', '.')}
        </xs:element>
        ${element('use', 'type="xs:int" minOccurs="0"')}
      </xs:sequence></xs:complexType>${key('keyref', 'uses', 't:use', '.', 'refer="t:k"')}</xs:element>${type('Key', '')}`,
      qualified('urn:t'),
    ),
    valid: ['xmlns="urn:t"><set><Key>1</Key></set><use>1</use>'],
    disputed: ['xmlns="urn:t"><set><Key>1</Key></set><set><Key>1</Key><Key>2</Key></set><use>2</use>'],
    invalid: [
      'xmlns="urn:t"><set><Key>1</Key><Key>+1</Key></set>',
      'xmlns="urn:t"><set><Key>1</Key></set><use>2</use>',
    ],
    code: "@XmlKey('k', { selector: 'Key', fields: ['.'] })",
  },
};

const documentOf = (rest: string) => `<r ${PREFIXES} ${rest}</r>`;

function expectVerdicts(roots: Parameters<Persister['validate']>[0], { valid, disputed = [], invalid }: Case): void {
  for (const rest of [...valid, ...disputed])
    full.validate(roots, full.write(full.read(roots, documentOf(rest)) as object));
  for (const rest of invalid) expect(full.safeRead(roots, documentOf(rest)).success, rest).to.equal(false);
}

describe('the constraints of generated classes', () => {
  for (const [title, example] of Object.entries(CASES)) {
    it(`cover ${title}`, () => {
      for (const root of [undefined, 'r']) {
        const { roots, unchecked } = createModel([example.schema], { root });
        expect(unchecked).to.deep.equal([]);
        expectVerdicts(roots, example);
      }
      if (example.code) expect(generate([example.schema]).code).to.include(example.code);
      if (!hasXmllint) return;
      for (const rest of example.valid) expect(faultsIn(documentOf(rest), [example.schema])).to.equal('');
      for (const rest of example.invalid)
        expect(faultsIn(documentOf(rest), [example.schema])).to.include('fails to validate');
    });
  }

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`compile with ${decorators} decorators, and give the same verdicts`, async () => {
      const examples = Object.values(CASES);
      const modules = examples.map((example) => generate([example.schema], { decorators, root: 'r' }).code);
      const compiled = await compile(modules, decorators);
      for (const [index, example] of examples.entries()) expectVerdicts(compiled[index], example);
    });
  }

  it('export no class that only validation needs', () => {
    const { code } = generate([CASES['a strict wildcard, with a type that no root uses'].schema], { root: 'r' });
    expect(code.match(/^(export )?class \w+/gm)).to.deep.equal(['export class R', 'class Schema']);
  });

  it('say what they leave unchecked, and then call no document valid', () => {
    const { roots, unchecked } = createModel([schema(rootWith(`${sequence('a')}<xs:assert test="a = 1"/>`))]);
    expect(unchecked.map(({ message }) => message)).to.deep.equal([
      '<assert> is ignored: it is XML Schema 1.1, and only 1.0 is supported',
    ]);
    expect(full.safeRead(roots, '<r><a/></r>').errors![0].reason)
      .to.include('cannot be called valid')
      .and.include('<assert>');
    expect(new Persister().validate(roots, '<r><a/></r>')).to.equal(true);
  });

  it('say that a value of xs:ENTITY is checked only as a name', () => {
    const { roots, unchecked } = createModel([schema(rootWith('<xs:attribute name="a" type="xs:ENTITY"/>'))]);
    expect(unchecked[0].message).to.include('xs:ENTITY');
    expect(full.safeRead(roots, '<r a="1"/>').success).to.equal(false);
  });

  it('do not unfold groups that double at each step', () => {
    const groups = Array.from({ length: 40 }, (_, index) => {
      const inner = index ? `<xs:group ref="g${index - 1}"/>`.repeat(2) : strings('a');
      return `<xs:group name="g${index}"><xs:sequence>${inner}</xs:sequence></xs:group>`;
    });
    const { unchecked } = createModel([schema(rootWith('<xs:group ref="g39"/>') + groups.join(''))]);
    expect(unchecked[0].message).to.include('particles is not checked');
  });
});
