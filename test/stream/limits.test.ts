import { expect } from 'chai';
import {
  Element,
  ElementList,
  LimitError,
  PersistenceError,
  Persister,
  Root,
  XmlElement,
  parseXml,
} from 'xml-persister';
import { make } from '../support/binding.js';
import { fails, rejects } from '../support/fails.js';
import { PROVIDERS } from '../support/providers.js';

@Root('n')
class Nest {
  @ElementList({ entry: 'n', type: () => Nest, inline: true, required: false }) inner: Nest[] = [];
  @Element({ required: false }) text?: string;
}

const nested = (depth: number, name = 'n') => `<${name}>`.repeat(depth) + `</${name}>`.repeat(depth);
const many = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join('');
const chain = (depth: number): Nest =>
  Array.from({ length: depth - 1 }).reduce<Nest>((inner) => make(Nest, { inner: [inner] }), new Nest());

for (const [name, provider] of Object.entries(PROVIDERS)) {
  describe(`limits (${name})`, () => {
    const persister = new Persister({ provider });
    const refuses = (xml: string, limit: string) =>
      fails(() => persister.read(Nest, xml, false), LimitError, `limits.${limit}`);

    it('reads and writes 1,000 levels, and refuses one more', () => {
      expect(persister.write(persister.read(Nest, nested(1000))).split('<n').length - 1).to.equal(1000);
      refuses(nested(1001), 'depth');
      fails(() => persister.write(chain(1001)), LimitError, 'limits.depth');
    });

    it('counts the levels of what is skipped, or kept as a tree', () => {
      refuses(`<n>${nested(100_000, 'x')}</n>`, 'depth');
      const tree = new XmlElement('a');
      fails(() => persister.write(tree.append(tree)), LimitError, 'limits.depth');
    });

    it('gives a LimitError, not a RangeError, where a raised depth is more than the stack holds', () => {
      const deep = new Persister({ provider, limits: { depth: Infinity } });
      fails(() => deep.read(Nest, nested(30_000)), LimitError, 'call stack');
      fails(() => deep.write(chain(30_000)), LimitError, 'call stack');
    });

    it('refuses a flood of attributes or of namespace declarations', () => {
      expect(persister.validate(Nest, `<n${many(10_000, (i) => ` a${i}=""`)}/>`, false)).to.equal(true);
      refuses(`<n${many(10_001, (i) => ` a${i}=""`)}/>`, 'attributes');
      refuses(`<n${many(10_001, (i) => ` xmlns:p${i}="urn:${i}"`)}/>`, 'attributes');
    });

    it('refuses entity bombs: deep, wide, empty, in attributes and in defaults', () => {
      const laughs = (seed: string) =>
        `<!DOCTYPE n [<!ENTITY e0 "${seed}">${many(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>`;
      for (const seed of ['lol', '', '<x/>']) refuses(`${laughs(seed)}<n>&e12;</n>`, 'entityExpansion');
      refuses(`${laughs('lol')}<n a="&e12;"/>`, 'entityExpansion');
      refuses(`<!DOCTYPE n [<!ENTITY e "${'x'.repeat(1e5)}">]><n>${'&e;'.repeat(101)}</n>`, 'entityExpansion');
      refuses(
        `<!DOCTYPE n [<!ATTLIST x a CDATA "${'x'.repeat(1e5)}">]><n>${'<x/>'.repeat(101)}</n>`,
        'entityExpansion',
      );
      const parameters = many(12, (i) => `<!ENTITY % p${i + 1} "${`&#37;p${i};`.repeat(10)}">`);
      refuses(`<!DOCTYPE n [<!ENTITY % p0 "<!-- x -->">${parameters}%p12;]><n/>`, 'entityExpansion');
      refuses(
        `<!DOCTYPE n [<!ENTITY e0 "">${many(2000, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]><n>&e2000;</n>`,
        'depth',
      );
    });

    it('counts the depth of entities that have been expanded before', () => {
      const doctype = `<!DOCTYPE n [<!ENTITY e0 "">${many(9000, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]>`;
      const references = many(10, (i) => `&e${900 * (i + 1)};`);
      refuses(`${doctype}<n a="${references}"/>`, 'depth');
      refuses(`${doctype}<n>${references}</n>`, 'depth');
    });

    it('takes a lower limit from the options', () => {
      fails(
        () => new Persister({ provider, limits: { depth: 2 } }).read(Nest, nested(3)),
        LimitError,
        'depth limit of 2',
      );
    });

    it('lets no name reach a prototype', () => {
      const root = parseXml('<__proto__ constructor="1" __proto__="2"><toString><polluted/></toString></__proto__>', {
        provider,
      });
      expect([root.name, root.getAttribute('__proto__'), root.elements()[0].name]).to.deep.equal([
        '__proto__',
        '2',
        'toString',
      ]);
      expect(persister.read(Nest, '<n><__proto__><text>x</text></__proto__><constructor/></n>', false)).to.deep.equal(
        new Nest(),
      );
    });
  });
}

describe('limits', () => {
  it('reads and writes a text node of 50 MB', () => {
    const persister = new Persister();
    const nest = make(Nest, { text: `${'x'.repeat(25e6)}${'😀 <] '.repeat(1e4)}${'日'.repeat(25e6)}` });
    expect(persister.read(Nest, persister.write(nest)).text === nest.text).to.equal(true);
  });

  for (const [what, head] of Object.entries({
    record: '<n><n><text>',
    comment: '<n><!--',
    'start tag': '<n><x a="',
    text: '<n>',
  })) {
    it(`refuses a ${what} without end`, async () => {
      function* endless() {
        yield head;
        for (;;) yield what === 'text' ? 'x'.repeat(1000) : 'x>'.repeat(500);
      }
      const records = new Persister({ limits: { recordSize: 1e5 } }).readEach(Nest, endless());
      await rejects(records.next(), LimitError, 'limits.recordSize');
    });
  }

  it('loses nothing of a record of megabytes, however it is cut', async () => {
    const text = many(300_000, (index) => `\ufeff${index} é日${index % 1000 ? '' : '😀>'}`);
    const xml = `<n><n><text>${text}</text></n></n>`;
    for (const size of [61, 4001, 65_536]) {
      const chunks = Array.from({ length: xml.length / size + 1 }, (_, at) => xml.slice(at * size, (at + 1) * size));
      const { value } = await new Persister().readEach(Nest, chunks).next();
      expect(value.text === text, `in chunks of ${size}`).to.equal(true);
    }
  });

  it('refuses a limit that it does not know', () => {
    fails(() => new Persister({ limits: { deep: 1 } as never }), PersistenceError, 'limits.deep');
  });
});
