import { expect } from 'chai';
import { Attribute, PersistenceError, Persister, Text } from 'xml-persister';

class Plain {
  @Attribute() before!: string;
  @Attribute() a!: string;
  @Text() t!: string;
}

class Data {
  @Attribute() before!: string;
  @Text({ data: true }) t!: string;
}

const REFERENCES = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const escaped = (text: string, special: RegExp) => text.replace(special, (found) => REFERENCES[found as '&']);

// Long text is copied several characters at a time, in blocks of 2,048, and in another way once one is outside ASCII.
describe('writing long text', () => {
  const persister = new Persister();
  const offsets = [0, 1, 2, 3, 4, 47, 48, 2045, 2046, 2047, 2048, 2049];
  const textsWith = (part: string) =>
    offsets.flatMap((offset) => [0, 1, 200].map((rest) => 'x'.repeat(offset) + part + 'y'.repeat(rest)));
  const printable = Array.from({ length: 0x60 }, (_, index) => String.fromCharCode(0x20 + index));

  for (const before of ['e', 'é']) {
    const write = (a: string, t: string) => persister.write({ before, a, t }, { type: Plain });

    it(`escapes just what it must, wherever that stands, after ${before}`, () => {
      for (const text of [...printable, '\t', '\n', '\r', '&\'=<?"#', 'é', '€', '\ufffd', '😀', '😀<😀'].flatMap(
        textsWith,
      )) {
        expect(write(text, text)).to.equal(
          `<plain before="${before}" a="${escaped(text, /[&<>"\t\n\r]/g)}">${escaped(text, /[&<>\r]/g)}</plain>`,
        );
      }
    });

    it(`escapes nothing in CDATA, after ${before}`, () => {
      for (const t of textsWith('<&">\n'))
        expect(persister.write({ before, t }, { type: Data })).to.equal(
          `<data before="${before}"><![CDATA[${t}]]></data>`,
        );
    });

    it(`has room for text of nothing but references, after ${before}`, () => {
      expect(write('"'.repeat(100_000), 't')).to.equal(
        `<plain before="${before}" a="${'&quot;'.repeat(100_000)}">t</plain>`,
      );
    });

    it(`refuses a character that XML forbids, wherever it stands, after ${before}`, () => {
      for (const code of ['0000', '0001', '001F', 'D800', 'DC00', 'FFFE', 'FFFF']) {
        for (const text of textsWith(String.fromCharCode(parseInt(code, 16))))
          expect(() => write('a', text)).to.throw(PersistenceError, `U+${code}`);
      }
    });
  }
});
