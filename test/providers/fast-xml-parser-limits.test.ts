import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { LimitError, parseXml, type Limits } from 'xml-persister';
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';
import { fails } from '../support/fails.js';

const many = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join('');

/** A DTD in which `&e3;` stands for a thousand of `leaf`, and so on. */
const powers = (leaf: string) =>
  `<!DOCTYPE a [<!ENTITY e0 "${leaf}">${many(9, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>`;

describe('the limits of FastXmlParserProvider', () => {
  it('lets a document reach each limit, and no further', () => {
    const read = (xml: string, limits: Partial<Limits>) =>
      parseXml(xml, { limits, provider: new FastXmlParserProvider() });
    for (const [name, xml] of [
      ['depth', '<a><b><c/></b></a>'],
      ['attributes', '<a b="" c="" xmlns="urn:a"/>'],
      ['attributes', '<!DOCTYPE a [<!ATTLIST a d CDATA "">]><a b="" c=""/>'],
      ['entityExpansion', '<!DOCTYPE a [<!ENTITY e "abc">]><a>&e;</a>'],
    ]) {
      expect(read(xml, { [name]: 3 }).name).to.equal('a');
      fails(() => read(xml, { [name]: 2 }), LimitError, `limits.${name}`, 'line 1');
    }
  });

  const cases: [string, () => string, keyof Limits | number][] = [
    ['an entity bomb in text', () => `${powers('ha')}<a>&e9;</a>`, 'entityExpansion'],
    ['an entity bomb in an attribute', () => `${powers('ha')}<a b="&e9;"/>`, 'entityExpansion'],
    ['a million elements from entities', () => `${powers('<b/>')}<a>&e6;</a>`, 'entityExpansion'],
    [
      'millions of default attributes',
      () => `<!DOCTYPE a [<!ATTLIST b ${many(500, (i) => `a${i} CDATA "" `)}>]><a>${'<b/>'.repeat(5000)}</a>`,
      'entityExpansion',
    ],
    [
      'a long chain of entities, used a stretch at a time',
      () =>
        `<!DOCTYPE a [<!ENTITY e0 "">${many(9000, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]>` +
        `<a b="${many(10, (i) => `&e${900 * (i + 1)};`)}"/>`,
      'depth',
    ],
    ['millions of open tags', () => '<a>'.repeat(3e6), 'depth'],
    ['a flood of namespace declarations', () => `<a ${many(2e5, (i) => `xmlns:p${i}="u" `)}/>`, 'attributes'],
    ['a text of 50 MB', () => `<a>${'x'.repeat(5e7)}</a>`, 5e7],
    ['a text of millions of carriage returns', () => `${powers('&#13;'.repeat(1000))}<a>&e3;&e3;&e3;</a>`, 3e6],
    ['an attribute of millions of ampersands', () => `${powers('&#38;'.repeat(9000))}<a b="&e3;"/>`, 9e6],
  ];
  for (const [title, make, outcome] of cases) {
    it(`${typeof outcome === 'number' ? 'reads' : 'refuses'} ${title} in a heap of 256 MB`, async () => {
      const worker = new Worker(new URL('read-in-small-heap.js', import.meta.url), {
        workerData: make(),
        resourceLimits: { maxOldGenerationSizeMb: 256 },
      });
      expect(await once(worker, 'message')).to.deep.equal([outcome]);
    });
  }
});
