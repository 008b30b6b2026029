import { expect } from 'chai';
import { ElementError, XmlElement } from 'xml-persister';
import { fails } from '../support/fails.js';
import { derived, holding, modelOf, persister, rootWith, schema, strings, type } from './schemas.js';

const ANY_MANY = '<xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/>';
const ANY_ONE = '<xs:any processContents="skip"/>';

const int = (name: string, occurs = '') => `<xs:element name="${name}" type="xs:int" ${occurs}/>`;
const sequenceOf = (particles: string) => `<xs:sequence>${particles}</xs:sequence>`;
const modelWith = (particles: string) => modelOf(schema(rootWith(sequenceOf(particles))));
const textsOf = (elements: any[]) => elements.map(({ children }) => children.join());

describe('a generated wildcard that matches a declared name', () => {
  it('takes the element once its field is full', () => {
    const memo = modelWith(int('line') + ANY_MANY).keeps('<r><line>1</line><line>two</line><line>3</line></r>');
    expect([memo.line, textsOf(memo.otherElements)]).to.deep.equal([1, ['two', '3']]);
  });

  it('takes an optional or repeated element that comes after its place', () => {
    const optional = modelWith(int('a', 'minOccurs="0"') + int('b') + ANY_MANY);
    expect(optional.keeps('<r><b>1</b><a>text</a></r>')).to.not.have.property('a');
    const repeated = modelWith(int('a', 'maxOccurs="unbounded"') + int('b') + ANY_MANY);
    expect(repeated.keeps('<r><a>1</a><a>2</a><b>3</b><a>text</a></r>').as).to.deep.equal([1, 2]);
  });

  it('takes the first element, if it is required and comes first', () => {
    const { keeps } = modelWith(ANY_ONE + int('a'));
    expect(keeps('<r><a>text</a><a>2</a></r>').a).to.equal(2);
    expect(keeps('<r><x/><a>2</a></r>').a).to.equal(2);
  });

  it('leaves an element to its field, where it stands between two wildcards', () => {
    const { keeps } = modelWith(
      '<xs:any namespace="##other" minOccurs="0"/>' + int('a', 'minOccurs="0"') + int('b') + ANY_MANY,
    );
    expect(keeps('<r><x xmlns="urn:x"/><a>1</a><b>2</b><b>text</b></r>')).to.include({ a: 1, b: 2 });
  });

  it('takes it in a repeated choice, and from a base type', () => {
    modelWith(`${int('a')}<xs:sequence maxOccurs="9">${strings('b')}${ANY_ONE}</xs:sequence>`).keeps(
      '<r><a>1</a><b>2</b><a>text</a></r>',
    );
    const types = type('A', sequenceOf(int('a'))) + derived('B', 'extension', 'A', sequenceOf(ANY_MANY));
    modelOf(schema(holding('B') + types)).keeps('<r><item><a>1</a><a>text</a></item></r>');
  });

  it('gives the same in the last of many records, which the fast path reads', () => {
    const particles = `${int('a', 'minOccurs="0"')}${int('b')}<xs:choice minOccurs="0" maxOccurs="9">${int('c')}${ANY_ONE}</xs:choice>`;
    for (const content of [particles, int('a', 'minOccurs="0"') + int('b') + ANY_MANY]) {
      const item = `<xs:element name="item" maxOccurs="unbounded"><xs:complexType>${sequenceOf(content)}</xs:complexType></xs:element>`;
      const usual = '<item><a>1</a><b>2</b></item>'.repeat(400);
      const { items } = modelWith(item).keeps(`<r>${usual}<item><b>2</b><a>1</a></item></r>`);
      expect(items.at(-1)).to.not.have.property('a');
    }
  });

  it('does not take a name from a namespace that it excludes', () => {
    const { read } = modelWith(`${int('a')}<xs:any namespace="##other" minOccurs="0"/>`);
    fails(() => read('<r><a>1</a><a>2</a></r>'), ElementError, 'repeated');
  });

  it('refuses to write an element that would be read back into the other field', () => {
    const following = modelWith(int('a', 'minOccurs="0"') + ANY_MANY).read('<r/>');
    following.otherElements.push(new XmlElement('a'));
    fails(() => persister.write(following), ElementError, 'read back into R.a');

    const preceding = modelWith(ANY_ONE + int('a')).read('<r><x/><a>1</a></r>');
    preceding.otherElements = [];
    fails(() => persister.write(preceding), ElementError, 'read back into R.otherElements');
  });
});
