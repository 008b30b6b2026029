import { expect } from 'chai';
import { Attribute, PersistenceError, Persister, Text } from 'xml-persister';

class Plain {
  @Attribute() a!: string;
  @Text() t!: string;
}

class Data {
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

// Long text is copied four bytes at a time, in blocks of 2,048 characters.
describe('writing long text', () => {
  const persister = new Persister();
  const offsets = [0, 1, 2, 3, 4, 47, 48, 2045, 2046, 2047, 2048, 2049];
  const textsWith = (part: string) =>
    offsets.flatMap((offset) => [0, 1, 50].map((rest) => 'x'.repeat(offset) + part + 'y'.repeat(rest)));
  const printable = Array.from({ length: 0x60 }, (_, index) => String.fromCharCode(0x20 + index));

  it('escapes just what it must, wherever that stands', () => {
    for (const text of [...printable, '\t', '\n', '\r', '&\'=<?"#', 'é', '€', '😀'].flatMap(textsWith)) {
      expect(persister.write({ a: text, t: text }, { type: Plain })).to.equal(
        `<plain a="${escaped(text, /[&<>"\t\n\r]/g)}">${escaped(text, /[&<>\r]/g)}</plain>`,
      );
    }
  });

  it('escapes nothing in CDATA', () => {
    for (const t of textsWith('<&">\n'))
      expect(persister.write({ t }, { type: Data })).to.equal(`<data><![CDATA[${t}]]></data>`);
  });

  it('has room for text of nothing but references', () => {
    const a = '"'.repeat(100_000);
    expect(persister.write({ a, t: 't' }, { type: Plain })).to.equal(
      `<plain a="${'&quot;'.repeat(100_000)}">t</plain>`,
    );
  });

  it('refuses a character that XML forbids, wherever it stands', () => {
    for (const t of ['\0', '\x01', '\x1f', '\ud800', '\uffff'].flatMap(textsWith))
      expect(() => persister.write({ a: 'a', t }, { type: Plain })).to.throw(PersistenceError, /U\+/);
  });
});
