// A subclass keeps the TypeScript types that it inherits, and must still read and write what its own type allows.
import { expect } from 'chai';
import { Persister, TransformError, create } from 'xml-persister';
import { generate, type Input } from 'xml-persister/generate';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { compile, compileFiles } from './compile.js';
import { derived, faultsIn, hasXmllint, modelOf, persister, plain, schema, type } from './schemas.js';

const validating = new Persister({ validation: 'full', format: { indent: 0 } });

const patterned = (name: string, base: string, pattern: string) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType>`;

const SIMPLE_TYPES = [
  patterned('Code', 'xs:int', '\\d{3}'),
  patterned('Price', 'xs:double', '\\d\\d\\.\\d\\d'),
  patterned('Mass', 'xs:double', '\\d\\.\\d\\dE[+\\-]\\d\\d'),
  patterned('Digest', 'xs:hexBinary', '[0-9a-f]*'),
  patterned('Months', 'Numbers', '\\d\\d( \\d\\d)*'),
  '<xs:simpleType name="Numbers"><xs:list itemType="xs:int"/></xs:simpleType>',
  '<xs:simpleType name="FlagOrCount"><xs:union memberTypes="xs:boolean xs:int"/></xs:simpleType>',
].join('');

const element = (name: string, typeName: string, more = '') =>
  `<xs:element name="${name}" type="${typeName}" ${more}/>`;
const attribute = (typeName: string) => `<xs:attribute name="k" type="${typeName}"/>`;
const sequenceOf = (particles: string) => `<xs:sequence>${particles}</xs:sequence>`;
const simpleContent = (name: string, how: string, base: string, body = '') =>
  type(name, `<xs:simpleContent><xs:${how} base="${base}">${body}</xs:${how}></xs:simpleContent>`);

/** A root `<r>` of the type `B`, which `D` restricts. */
const restriction = (base: string, restricted: string, more = '') =>
  schema(element('r', 'B') + SIMPLE_TYPES + type('B', base) + derived('D', 'restriction', 'B', restricted) + more);

const typed = (name: string, rest: string) => `<r ${XSI} xsi:type="${name}"${rest}`;

/** Reads a document with and without validation, and expects both to write `written`, which must be valid. */
function roundTrip(inputs: Input | Input[], xml: string, written = xml): any {
  const { roots } = modelOf(inputs);
  const [object, validated] = [persister, validating].map((one) => one.read(roots, xml));
  expect(validated).to.deep.equal(object);
  expect([persister.write(object), validating.write(object)]).to.deep.equal([written, written]);
  if (hasXmllint) expect(faultsIn(written, [inputs].flat())).to.equal('');
  return object;
}

describe('a generated restriction that adds a pattern', () => {
  const CASES = [
    { base: 'xs:int', restricted: 'Code', text: '007', value: 7 },
    { base: 'xs:long', restricted: 'Code', text: '007', value: 7n },
    { base: 'xs:double', restricted: 'Price', text: '01.50', value: 1.5 },
    { base: 'xs:double', restricted: 'Mass', text: '1.50E+03', value: 1500 },
    { base: 'xs:hexBinary', restricted: 'Digest', text: '0a', value: new Uint8Array([10]) },
    { base: 'Numbers', restricted: 'Months', text: '01 02', value: [1, 2] },
    { base: 'FlagOrCount', restricted: 'Code', text: '001', value: 1 },
    { base: 'FlagOrCount', restricted: 'xs:int', text: '1', value: 1 },
  ];
  const contentOf = (typeName: string) => sequenceOf(element('n', typeName)) + attribute(typeName);

  for (const { base, restricted, text, value } of CASES) {
    it(`holds ${restricted} as ${base} does, and writes ${text}`, () => {
      const input = restriction(contentOf(base), contentOf(restricted));
      const { k, n } = roundTrip(input, typed('D', ` k="${text}"><n>${text}</n></r>`));
      expect([k, n]).to.deep.equal([value, value]);
    });
  }

  it('does so for simple content, through a chain', () => {
    const types =
      simpleContent('B', 'extension', 'xs:int') +
      simpleContent('D', 'restriction', 'B', '<xs:pattern value="\\+?\\d{3}"/>') +
      simpleContent('E', 'restriction', 'D', '<xs:pattern value="\\+.*"/>');
    const input = schema(element('r', 'B') + types);
    expect(roundTrip(input, typed('D', '>007</r>')).value).to.equal(7);
    expect(roundTrip(input, typed('E', '>+007</r>')).value).to.equal(7);
  });

  it('refuses a value that has no spelling, and names its field', () => {
    const object = modelOf(restriction(attribute('xs:int'), attribute('Code'))).read(typed('D', '/>'));
    object.k = 1234;
    fails(() => persister.write(object), TransformError, 'D.k', 'the pattern \\d{3}');
  });

  it('compiles where the element may also be nil', async () => {
    const types =
      simpleContent('B', 'extension', 'Numbers', attribute('xs:int')) +
      simpleContent('D', 'restriction', 'B', '<xs:pattern value="\\d\\d"/>');
    const input = schema(element('r', 'B', 'nillable="true"') + SIMPLE_TYPES + types);
    await compile([generate([input]).code], 'standard');
    expect(roundTrip(input, typed('D', '>07</r>')).value).to.deep.equal([7]);
    expect(roundTrip(input, typed('D', ' xsi:nil="true"/>')).nil).to.equal(true);
  });
});

describe('a generated restriction that gives an element a default', () => {
  const one = (typeName: string, more = '') => sequenceOf(element('n', typeName, more));
  const empty = typed('D', '><n/></r>');
  const holding = (text: string) => typed('D', `><n>${text}</n></r>`);

  it('reads an empty element as the value, whether it is required or optional', () => {
    expect(roundTrip(restriction(one('xs:int'), one('xs:int', 'fixed="1"')), empty, holding('1')).n).to.equal(1);
    const optional = restriction(one('xs:int', 'minOccurs="0"'), one('Code', 'minOccurs="0" default="002"'));
    expect(roundTrip(optional, empty, holding('002')).n).to.equal(2);
    expect(roundTrip(optional, typed('D', '/>')).n).to.equal(undefined);
  });

  it('gives each type of a chain its own value', () => {
    const later = derived('E', 'restriction', 'D', one('xs:int', 'default="2"'));
    const input = restriction(one('xs:int'), one('xs:int', 'default="1"'), later);
    expect(roundTrip(input, typed('E', '><n/></r>'), typed('E', '><n>2</n></r>')).n).to.equal(2);
  });

  it('resolves a qualified name as the schema does', () => {
    const { read } = modelOf(restriction(one('xs:QName'), one('xs:QName', 'default="xs:int"')));
    expect(read(empty).n).to.deep.equal({ namespace: 'http://www.w3.org/2001/XMLSchema', localName: 'int' });
  });

  it("keeps '' where the base has that too", () => {
    const input = restriction(one('xs:int', 'default="1"'), one('Code', 'default="002"'));
    expect([roundTrip(input, empty).n, roundTrip(input, holding('007')).n]).to.deep.equal(['', 7]);
  });

  it('warns of a default that the field cannot hold', () => {
    const { warnings } = modelOf(restriction(one('xs:integer'), one('xs:long', 'default="123456789012345678"')));
    expect(warnings.map(({ message }) => message).join()).to.include('An empty <n> is not read');
  });
});

describe('a generated restriction of another shape than its base', () => {
  const PROHIBITED = '<xs:attribute name="k" use="prohibited"/>';
  const ANY = '<xs:anyAttribute processContents="skip"/>';
  const [a, b, c] = ['a', 'b', 'c'].map((name) => element(name, 'xs:int'));
  const declaredAgain = (base: string, again: string) =>
    restriction(attribute(base), PROHIBITED, derived('F', 'extension', 'D', attribute(again)));

  it('writes an all in the order of its sequence, and so does an extension of it', () => {
    const extension = derived('F', 'extension', 'D', sequenceOf(c));
    const input = restriction(`<xs:all>${a}${b}</xs:all>`, sequenceOf(b + a), extension);
    roundTrip(input, typed('D', '><b>1</b><a>2</a></r>'));
    roundTrip(input, typed('F', '><b>1</b><a>2</a><c>3</c></r>'));
    roundTrip(input, '<r><b>1</b><a>2</a></r>', '<r><a>2</a><b>1</b></r>');
  });

  it('gives a new field to an attribute that is declared again with another type', () => {
    const input = declaredAgain('xs:int', 'xs:string');
    expect(plain(roundTrip(input, typed('F', ' k="007"/>')))).to.deep.equal({ kAttribute: '007' });
    expect(plain(roundTrip(input, '<r k="7"/>'))).to.deep.equal({ k: 7 });
    expect(modelOf(input).warnings.at(-1)!.message).to.include('@k has a new field');
  });

  it('keeps the inherited field if that can hold the new values', () => {
    expect(roundTrip(declaredAgain('xs:int', 'xs:double'), typed('F', ' k="1.5"/>')).k).to.equal(1.5);
    expect(roundTrip(declaredAgain('xs:date', 'xs:boolean'), typed('F', ' k="1"/>')).k).to.equal('1');
  });

  it('leaves a prohibited attribute to its wildcard', () => {
    const object = roundTrip(restriction(attribute('xs:int') + ANY, PROHIBITED + ANY), typed('D', ' k="word"/>'));
    expect([object.k, object.otherAttributes[0].value]).to.deep.equal([undefined, 'word']);
  });

  it('keeps the field if the wildcard does not allow its name', () => {
    const other = '<xs:anyAttribute namespace="##other" processContents="skip"/>';
    expect(modelOf(restriction(attribute('xs:int') + other, PROHIBITED + other)).code).to.not.include('Transient');
  });

  for (const decorators of ['standard', 'legacy', 'none'] as const) {
    it(`compiles with ${decorators} decorators, and keeps the types that programs rely on`, () => {
      const base = `<xs:all>${element('a', 'xs:int')}${element('b', 'FlagOrCount')}</xs:all>${attribute('xs:int')}`;
      const restricted = sequenceOf(element('b', 'Code') + element('a', 'xs:int', 'default="1"')) + PROHIBITED;
      const input = restriction(base, restricted, derived('F', 'extension', 'D', attribute('xs:string')));
      const program = `
        import { D, F } from './model.js';
        const d = new D();
        export const a: number = d.a;
        d.b = true;
        new F().kAttribute = 'word';
        // @ts-expect-error The value would not be written.
        new F().k = 1;`;
      compileFiles({ 'model.ts': generate([input], { decorators }).code, 'program.ts': program }, decorators);
    });
  }
});

describe('a generated restriction of a union in another namespace', () => {
  const PREFIXES = 'xmlns:t="urn:t" xmlns:o="urn:o"';
  const choiceOf = (v: string, w: string, more = '') =>
    `<xs:choice minOccurs="0" maxOccurs="unbounded">${element('v', v)}${element('w', w, more)}</xs:choice>`;
  const PARTS =
    patterned('Code', 'xs:int', '\\d{3}') +
    type('Abstract', '', 'abstract="true"') +
    derived('Concrete', 'restriction', 'o:Abstract', '') +
    type('Wide', attribute('xs:int')) +
    derived('Narrow', 'restriction', 'o:Wide', '') +
    derived('Coded', 'restriction', 'o:Wide', attribute('o:Code'));

  /** The restriction gets its content from a group of the other schema, so that its elements may be qualified. */
  function schemasOf(base: string, restricted: string, form = 'unqualified'): Input[] {
    const main = `<xs:import namespace="urn:o" schemaLocation="o.xsd"/>${element('d', 't:D')}${element('b', 'o:B')}`;
    const other = `${PARTS}${type('B', base)}<xs:group name="G">${sequenceOf(restricted)}</xs:group>`;
    return [
      schema(main + derived('D', 'restriction', 'o:B', '<xs:group ref="o:G"/>'), `targetNamespace="urn:t" ${PREFIXES}`),
      schema(other, `targetNamespace="urn:o" ${PREFIXES} elementFormDefault="${form}"`, 'o.xsd'),
    ];
  }

  it('reads the concrete class in place of an abstract one, and keeps a pattern', () => {
    const inputs = schemasOf(choiceOf('xs:int', 'o:Abstract'), choiceOf('o:Code', 'o:Concrete'));
    const [w, v] = roundTrip(inputs, '<t:d xmlns:t="urn:t"><w/><v>007</v></t:d>').vsOrWs;
    expect([w.value.constructor.name, v]).to.deep.equal(['Concrete', { name: 'v', value: 7 }]);
  });

  it('spells qualified elements as the base does', async () => {
    const inputs = schemasOf(choiceOf('xs:int', 'o:Abstract'), choiceOf('xs:int', 'o:Concrete'), 'qualified');
    const [roots] = await compile([generate(inputs).code], 'standard');
    const object: any = validating.read(roots, `<t:d ${PREFIXES}><o:w/><o:v>1</o:v></t:d>`);
    expect(object.vsOrWs.map(({ name }: any) => name)).to.deep.equal(['w', 'v']);
    if (hasXmllint) expect(faultsIn(persister.write(object), inputs)).to.equal('');
  });

  it('reads the narrower class only if the wider one would spoil the document', () => {
    const classOf = (restricted: string, k: string) => {
      const inputs = schemasOf(choiceOf('xs:int', 'o:Wide'), choiceOf('xs:int', restricted));
      return roundTrip(inputs, `<t:d xmlns:t="urn:t"><w k="${k}"/></t:d>`).vsOrWs[0].value.constructor.name;
    };
    expect([classOf('o:Narrow', '7'), classOf('o:Coded', '007')]).to.deep.equal(['Wide', 'Coded']);
  });

  it('warns if the elements are of several namespaces, which no override could spell alike', () => {
    const withForeign = (w: string) =>
      choiceOf('xs:int', w).replace('</xs:choice>', '<xs:element ref="xs:schema"/></xs:choice>');
    const { warnings } = modelOf(schemasOf(withForeign('o:Abstract'), withForeign('o:Concrete'), 'qualified'));
    expect(warnings.map(({ message }) => message).join()).to.include('keep the types that the base gives them');
  });
});

describe('a generated union', () => {
  const unionOf = (members: string, pattern?: string) => {
    const union = `<xs:simpleType name="U"><xs:union memberTypes="${members}"/></xs:simpleType>`;
    const doubles = '<xs:simpleType name="Doubles"><xs:list itemType="xs:double"/></xs:simpleType>';
    const root = `<xs:element name="r"><xs:complexType>${attribute(pattern ? 'P' : 'U')}</xs:complexType></xs:element>`;
    return schema(root + SIMPLE_TYPES + doubles + union + (pattern ? patterned('P', 'U', pattern) : ''));
  };

  it('spells a number for a pattern, if another member is a qualified name', () => {
    const input = unionOf('xs:int xs:QName', '\\w{3}');
    expect(roundTrip(input, '<r k="007"/>').k).to.equal(7);
    expect(roundTrip(input, '<r k="abc"/>').k.localName).to.equal('abc');
  });

  it('lets a name be given before it has a prefix for the pattern to match', () => {
    const { roots } = modelOf(unionOf('xs:int xs:QName', '\\d{3}|\\c+:\\c+'));
    const object = create(roots[0] as any, { k: { namespace: 'urn:x', localName: 'a' } } as never);
    expect(validating.write(object)).to.match(/ k="\w+:a"/);
  });

  it('gives a text to the member that the schema does, if a pattern has made strings of them', () => {
    const input = unionOf('Doubles xs:boolean', '.{0,8}');
    expect([roundTrip(input, '<r k="true"/>').k, roundTrip(input, '<r k="1.50"/>').k]).to.deep.equal([
      'true',
      ['1.50'],
    ]);
  });

  it('refuses an integer that a later member would round, unless integers are bigints', () => {
    const [input, xml] = [unionOf('xs:integer xs:double'), '<r k="123456789012345678"/>'];
    fails(() => modelOf(input).read(xml), TransformError, 'an integer that Number holds exactly');
    expect(modelOf(input, { integers: 'bigint' }).keeps(xml).k).to.equal(123456789012345678n);
  });
});
