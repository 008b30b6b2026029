// What importing the package does to a program, and what its two builds make of each other's work.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import * as esm from 'xml-persister';

const cjs: typeof esm = createRequire(import.meta.url)('xml-persister');

function run(program: string, ...flags: string[]): string {
  const options = { encoding: 'utf8', stdio: 'pipe' } as const;
  return execFileSync(process.execPath, [...flags, '--input-type=module', '-e', program], options).trim();
}

/** Declares a field as legacy decorators with `emitDecoratorMetadata` do, and prints the type of what is read. */
const READ_BY_METADATA = `
  const { Element, read } = await import('xml-persister');
  class Book {}
  Reflect.metadata('design:type', Number)(Book.prototype, 'pages');
  Element()(Book.prototype, 'pages');
  console.log(typeof read(Book, '<book><pages>7</pages></book>').pages);`;

/** As small polyfills are: its `getMetadata` works only with its own `metadata` and `getOwnMetadata`. */
const OWN_POLYFILL = `
  const store = new Map();
  const polyfill = {
    metadata: (name, value) => (owner, key) => void store.set(name + key, value),
    defineMetadata: (name, value, owner, key) => void store.set(name + key, value),
    getOwnMetadata: (name, owner, key) => store.get(name + key),
    getMetadata: (name, owner, key) => store.get(name + key),
  };
  Object.assign(Reflect, polyfill);`;

for (const [build, flags] of Object.entries({ Node: [], browser: ['--conditions=browser', '--conditions=module'] })) {
  describe(`importing the ${build} build`, () => {
    it('makes design:type work with no polyfill', () => {
      expect(run(READ_BY_METADATA, ...flags)).to.equal('number');
    });

    it("uses a program's own polyfill, and leaves it as it is", () => {
      const isIntact = 'console.log(Object.keys(polyfill).every((name) => Reflect[name] === polyfill[name]));';
      expect(run(OWN_POLYFILL + READ_BY_METADATA + isIntact, ...flags)).to.equal('number\ntrue');
    });

    it('uses a polyfill that is loaded later', () => {
      expect(run(`await import('xml-persister');${OWN_POLYFILL}${READ_BY_METADATA}`, ...flags)).to.equal('number');
    });

    it('works where intrinsics are frozen', () => {
      const program = `
        import { AnyElement, Attribute, Persister, annotate } from 'xml-persister';
        const Point = annotate(class Point {}, { x: Attribute({ type: Number }), rest: AnyElement() });
        const persister = new Persister({ format: { indent: 0 } });
        console.log(persister.write(persister.read(Point, '<point x="1"><y/></point>')));
        console.log(persister.safeRead(Point, '<point x="a"/>').errors[0].name);`;
      expect(run(program, '--frozen-intrinsics', ...flags)).to.equal('<point x="1"><y/></point>\nTransformError');
    });
  });
}

describe('the two builds', () => {
  for (const [title, reading, writing] of [
    ['ES module', esm, cjs],
    ['CommonJS', cjs, esm],
  ] as const) {
    it(`write in document order what the ${title} build has read`, () => {
      class Row {
        a!: string;
        b!: string;
        rest: esm.XmlElement[] = [];
      }
      reading.annotate(Row, { a: reading.Element(), b: reading.Element(), rest: reading.AnyElement() });
      const options = { format: { indent: 0 } };
      const xml = '<row xmlns:p="urn:p"><x/><b>2</b><p:y/><a>1</a></row>';
      const row = reading.read(Row, xml);
      expect(writing.write(row, options)).to.equal(xml);
      row.rest = row.rest.slice(1);
      expect(writing.write(row, options)).to.equal(xml.replace('<x/>', ''));
    });

    it(`refuse more declarations for a class that the ${title} build has used`, () => {
      const Point = reading.annotate(class Point {}, { x: reading.Attribute() });
      reading.schemaOf(Point);
      expect(() => writing.annotate(Point, { y: writing.Attribute() })).to.throw('after its first use');
    });
  }
});
