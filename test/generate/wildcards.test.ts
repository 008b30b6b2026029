import { expect } from 'chai';
import {
  AnyElement,
  Element,
  ElementError,
  PersistenceError,
  WildcardStates,
  XmlElement,
  annotate,
} from 'xml-persister';
import { XSI } from '../support/binding.js';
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

describe('a generated wildcard whose turn only the content model shows', () => {
  const ALTERNATING = `<xs:sequence maxOccurs="unbounded">${int('a')}${ANY_ONE}</xs:sequence>`;
  const anyIn = (namespace: string, occurs = '') =>
    `<xs:any namespace="${namespace}" processContents="skip" ${occurs}/>`;
  const namesOf = (entries: any[]) => entries.map((entry) => entry.name ?? entry);

  it('takes the elements past the count of a list', () => {
    const pair = modelWith(int('a', 'minOccurs="2" maxOccurs="2"') + ANY_MANY);
    const { as, otherElements } = pair.keeps('<r><a>1</a><a>2</a><a>text</a></r>');
    expect([as, textsOf(otherElements)]).to.deep.equal([[1, 2], ['text']]);
  });

  it('takes every second element of a repeated group, in the last of many too', () => {
    const { asOrOthers } = modelWith(ALTERNATING).keeps(`<r>${'<a>1</a><a>007</a>'.repeat(400)}</r>`);
    expect(namesOf(asOrOthers.slice(-4))).to.deep.equal(['a', '*', 'a', '*']);
  });

  it('takes the elements on both sides of a declared one', () => {
    const { a, otherElements } = modelWith(ANY_ONE + int('a') + ANY_ONE).keeps('<r><a>x</a><a>1</a><a>y</a></r>');
    expect([a, textsOf(otherElements)]).to.deep.equal([1, ['x', 'y']]);
  });

  it('takes them in mixed content', () => {
    const { keeps } = modelOf(schema(rootWith(sequenceOf(int('a') + ANY_MANY), 'mixed="true"')));
    expect(namesOf(keeps('<r>x<a>1</a>y<a>text</a></r>').content)).to.deep.equal(['x', 'a', 'y', '*']);
  });

  it('takes the other branch of a choice that has been made', () => {
    const { keeps } = modelWith(`<xs:choice>${int('a')}${int('b')}</xs:choice>${ANY_MANY}`);
    expect(keeps('<r><a>1</a><b>text</b></r>')).to.not.have.property('b');
  });

  it('tells two wildcards apart by their namespaces', () => {
    const { keeps } = modelWith(anyIn('##local', 'maxOccurs="unbounded"') + anyIn('urn:z') + int('a'));
    expect(keeps('<r><a>x</a><a>y</a><z xmlns="urn:z"/><a>1</a></r>').a).to.equal(1);
  });

  it('keeps what a restriction has named, where an extension has a field for that name', () => {
    const types =
      type('B', sequenceOf(ANY_MANY)) +
      derived('D', 'restriction', 'B', sequenceOf(int('x'))) +
      derived('F', 'extension', 'D', sequenceOf(int('y') + int('x')));
    const { keeps } = modelOf(schema(holding('B') + types));
    const { item } = keeps(`<r><item ${XSI} xsi:type="F"><x>1</x><y>2</y><x>3</x></item></r>`);
    expect([textsOf(item.otherElements), item.y, item.x]).to.deep.equal([['1'], 2, 3]);
  });

  it('keeps the place of an early wildcard, if a later one is part of a list', () => {
    const last = `<xs:choice>${int('c')}${anyIn('urn:y')}</xs:choice>`;
    const { keeps } = modelWith(sequenceOf(anyIn('urn:z') + int('b') + anyIn('urn:z')) + `${last}${int('c')}`);
    keeps('<r><z xmlns="urn:z"/><b>1</b><z xmlns="urn:z"/><c>2</c><c>3</c></r>');
  });

  it('writes the kept elements of a new object in their turns', () => {
    const [Root] = modelWith(ANY_ONE + int('a') + ANY_ONE).roots as any[];
    const object = Object.assign(new Root(), { a: 1, otherElements: [new XmlElement('x'), new XmlElement('y')] });
    expect(persister.write(object)).to.equal('<r><x/><a>1</a><y/></r>');
  });

  it('refuses to write an element in the turn of the other', () => {
    const { read } = modelWith(ALTERNATING);
    const object = read('<r><a>1</a><a>text</a></r>');
    const [declared, kept] = object.asOrOthers;
    object.asOrOthers = [declared, declared];
    fails(() => persister.write(object), ElementError, "<a> stands where it would be read back as a wildcard's");
    object.asOrOthers = [kept, kept];
    fails(() => persister.write(object), ElementError, '<a> would be read back into R.asOrOthers');
  });

  it('has no states where the options are enough', () => {
    expect(modelWith(int('a', 'minOccurs="0"') + int('b') + ANY_MANY).code).to.not.include('WildcardStates');
    expect(modelWith(ALTERNATING).code).to.include("@WildcardStates([{ a: 1 }, { '*': 0 }])");
  });

  it('warns of a model that has too many states', () => {
    const { warnings } = modelWith(int('a', 'minOccurs="500" maxOccurs="500"') + ANY_MANY);
    expect(warnings.map(({ message }) => message).join()).to.include('too large to follow');
  });

  it('refuses states that lead nowhere, or that have no wildcard', () => {
    const stray = annotate(class R {}, { rest: AnyElement() } as never, WildcardStates([{ '*': 1 }]));
    fails(() => persister.read(stray, '<r/>'), PersistenceError, 'has no state 1');
    const bare = annotate(class R {}, { a: Element() } as never, WildcardStates([{ a: 0 }]));
    fails(() => persister.read(bare, '<r/>'), PersistenceError, 'no wildcard');
  });
});
