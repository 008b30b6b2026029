import { expect } from 'chai';
import { XSI } from '../support/binding.js';
import { modelOf } from './schemas.js';

/** Infers a model, expects it to write each sample back as it is, and returns their objects. */
function infer(...samples: string[]): any[] {
  const { keeps } = modelOf(samples.map((content, index) => ({ name: `${index}.xml`, content })));
  return samples.map(keeps);
}

const valuesOf = (...texts: string[]) =>
  infer(`<r>${texts.map((text) => `<v>${text}</v>`).join('')}<v>${texts[0]}</v></r>`)[0].vs.slice(0, -1);

describe('generating from samples', () => {
  it('merges samples into optional and repeated fields', () => {
    const [first, second] = infer('<r id="1"><tag>a</tag></r>', '<r><note>n</note><tag>a</tag><tag>b</tag></r>');
    expect(first).to.deep.equal({ id: 1, tags: ['a'] });
    expect(second).to.deep.equal({ note: 'n', tags: ['a', 'b'] });
  });

  it('requires what every sample has', () => {
    const { read } = modelOf({ name: 'a.xml', content: '<r><title>Emma</title></r>' });
    expect(() => read('<r/>')).to.throw('title');
  });

  it('picks numbers, booleans and dates', () => {
    expect(valuesOf('1', '-2.5')).to.deep.equal([1, -2.5]);
    expect(valuesOf('true', 'false')).to.deep.equal([true, false]);
    expect(valuesOf('2024-01-02T03:04:05.000Z')).to.deep.equal([new Date('2024-01-02T03:04:05Z')]);
    expect(modelOf({ name: 'a.xml', content: '<r on="2024-01-02"/>' }).code).to.include('xs.date');
  });

  for (const text of [
    '007',
    '1.10',
    '+1',
    '1e3',
    ' 1',
    'True',
    'INF',
    '12345678901234567890',
    '2024-01-02T03:04:05+01:00',
  ]) {
    it(`keeps "${text}", and so its neighbours, as a string`, () => {
      expect(valuesOf(text, '1')).to.deep.equal([text, '1']);
    });
  }

  it('keeps an element that is sometimes empty as a string', () => {
    expect(infer('<r><n>1</n></r>', '<r><n/></r>')).to.deep.equal([{ n: '1' }, { n: '' }]);
  });

  it('finds mixed content, and elements that alternate', () => {
    expect(infer('<p>so <b>very</b> good</p>')[0].content).to.have.length(3);
    const [{ title, stepsOrNotes }] = infer('<r><title>t</title><step>1</step><note>n</note><step>2</step></r>');
    expect([title, stepsOrNotes.length]).to.deep.equal(['t', 3]);
  });

  it('finds recursion', () => {
    const { keeps } = modelOf({ name: 'a.xml', content: '<dir name="a"><dir name="b"/></dir>' });
    keeps('<dir name="a"><dir name="b"><dir name="c"/></dir></dir>');
  });

  it('tells apart elements of one name that are text in one place and a structure in another', () => {
    const [object] = infer('<r><id>x</id><account><id><iban>y</iban></id></account></r>');
    expect(object).to.deep.equal({ id: 'x', account: { id: { iban: 'y' } } });
  });

  it('keeps namespaces, and the prefixes that values use', () => {
    infer('<feed xmlns="urn:feed" xmlns:m="urn:media"><title m:kind="a">t</title><m:title>u</m:title></feed>');
    const [{ code }] = infer('<fault><code xmlns:s="urn:soap">s:Server</code></fault>');
    expect(code).to.include({ namespace: 'urn:soap', localName: 'Server' });
  });

  it('keeps xsi:nil and xsi:type', () => {
    expect(infer('<r><n>1</n></r>', `<r><n ${XSI} xsi:nil="true"/></r>`)).to.deep.equal([{ n: 1 }, { n: null }]);
    infer(`<s:r xmlns:s="urn:s"><s:pet ${XSI} xsi:type="s:Dog"><s:name>Rex</s:name></s:pet></s:r>`);
  });

  it('has a root for each kind of document', () => {
    expect(infer('<ask>1</ask>', '<tell to="you"/>')).to.deep.equal([{ value: 1 }, { to: 'you' }]);
  });
});
