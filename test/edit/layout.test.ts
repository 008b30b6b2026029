import { expect } from 'chai';
import { Attribute, Element, ElementList, Namespace, Persister, Root } from 'xml-persister';
import { make } from '../support/binding.js';
import { edited, lines } from './edited.js';

class Part {
  @Attribute({ required: false }) id?: string;
  @Attribute({ required: false }) scope?: string;
  @Element({ required: false }) note?: string;
}

@Root('kit')
class Kit {
  @Element({ required: false }) name?: string;
  @Element({ required: false }) version?: string;
  @ElementList({ entry: 'part', type: Part, required: false }) parts?: Part[];
  @Element({ required: false }) @Namespace({ reference: 'urn:meta', prefix: 'm' }) author?: string;
}

const setVersion = (kit: Kit) => (kit.version = '2');
const addPart = (kit: Kit) => (kit.parts ??= []).push(make(Part, { id: 'new', note: 'n' }));

describe('a new element', () => {
  it('follows the field before it, and the comment on that line', () => {
    const xml = lines('<kit>', '  <name>a</name> <!-- short -->', '  <odd/>', '  <parts/>', '</kit>');
    expect(edited(Kit, xml, setVersion)).to.equal(xml.replace('-->', '-->\n  <version>2</version>'));
  });

  it('comes before the field after it, and the comment above that', () => {
    const xml = lines('<kit>', '  <odd/>', '', '  <!-- All parts. -->', '  <parts/>', '</kit>');
    expect(edited(Kit, xml, setVersion)).to.equal(xml.replace('<!--', '<version>2</version>\n  <!--'));
  });

  it('comes last where the model knows no sibling', () => {
    expect(edited(Kit, lines('<kit>', '\t<odd/>', '</kit>'), setVersion)).to.equal(
      lines('<kit>', '\t<odd/>', '\t<version>2</version>', '</kit>'),
    );
  });

  it('opens an empty parent, whichever way that is written', () => {
    const filled = lines('<parts>', '    <part id="new">', '      <note>n</note>', '    </part>', '  </parts>');
    for (const parts of ['<parts/>', '<parts />', '<parts></parts>', '<parts>\n  </parts>']) {
      expect(edited(Kit, `<kit>\n  ${parts}\n</kit>`, addPart)).to.equal(`<kit>\n  ${filled}\n</kit>`);
    }
  });

  it('is indented as the persister writes where the document shows no way', () => {
    const persister = new Persister({ format: { indent: 2 } });
    expect(edited(Kit, '<kit>\r\n</kit>', setVersion, { persister })).to.equal(
      '<kit>\r\n  <version>2</version>\r\n</kit>',
    );
  });

  it('stays on the line of a document that has only one', () => {
    expect(edited(Kit, '<kit><name>a</name></kit>\n', addPart)).to.equal(
      '<kit><name>a</name><parts><part id="new"><note>n</note></part></parts></kit>\n',
    );
  });

  it('takes one line where its siblings do', () => {
    const xml = lines('<kit><parts>', '  <part><note>a</note></part>', '</parts></kit>');
    expect(edited(Kit, xml, addPart)).to.equal(
      xml.replace('</part>', '</part>\n  <part id="new"><note>n</note></part>'),
    );
  });

  it('takes the quotes, the lines of attributes and the empty tag of its neighbour', () => {
    const part = (id: string) => lines('  <part', `    id='${id}'`, "    scope='s' />");
    const xml = lines('<kit><parts>', part('a'), '</parts></kit>');
    expect(edited(Kit, xml, (kit) => kit.parts!.push(make(Part, { id: 'b', scope: 's' })))).to.equal(
      lines('<kit><parts>', part('a'), part('b'), '</parts></kit>'),
    );
  });

  it('is in no namespace where its siblings are in none', () => {
    const xml = '<k:kit xmlns:k="urn:kit"><name>a</name></k:kit>';
    expect(edited(Kit, xml, setVersion)).to.equal(xml.replace('</name>', '</name><version>2</version>'));
  });

  it('uses the prefix that the document has for its namespace, or declares its own', () => {
    const sign = (kit: Kit) => (kit.author = 'me');
    expect(edited(Kit, '<kit xmlns:x="urn:meta"/>', sign)).to.equal(
      '<kit xmlns:x="urn:meta"><x:author>me</x:author></kit>',
    );
    expect(edited(Kit, '<kit/>', sign)).to.equal('<kit><m:author xmlns:m="urn:meta">me</m:author></kit>');
  });
});

describe('a removed element', () => {
  const removeName = (kit: Kit) => (kit.name = undefined);

  it('takes its line, and leaves the comments around it', () => {
    expect(edited(Kit, '<kit>\r\n  <!-- a -->\r\n  <name>a</name>  \r\n</kit>', removeName)).to.equal(
      '<kit>\r\n  <!-- a -->\r\n</kit>',
    );
    expect(edited(Kit, lines('<kit>', '  <name>a</name> <!-- a -->', '</kit>'), removeName)).to.equal(
      lines('<kit>', '  <!-- a -->', '</kit>'),
    );
  });

  it('leaves a line that it shares, unless all on it goes', () => {
    const xml = lines('<kit>', '  <name>a</name> <version>1</version>', '</kit>');
    expect(edited(Kit, xml, removeName)).to.equal(lines('<kit>', '  <version>1</version>', '</kit>'));
    expect(edited(Kit, xml, (kit) => (kit.version = undefined))).to.equal(lines('<kit>', '  <name>a</name>', '</kit>'));
    expect(edited(Kit, xml, (kit) => (kit.version = kit.name = undefined))).to.equal(lines('<kit>', '</kit>'));
  });

  it('gives its line to a new element before it', () => {
    expect(
      edited(Kit, lines('<kit>', '  <parts/>', '</kit>'), (kit) => setVersion(kit) && (kit.parts = undefined)),
    ).to.equal(lines('<kit>', '  <version>2</version>', '</kit>'));
  });

  it('gives its line to a new element after it', () => {
    for (const rest of ['\n', ' <odd/>\n', ' <!-- a -->\n']) {
      const text = edited(Kit, `<kit>\n  <name>a</name>${rest}</kit>`, (kit) => setVersion(kit) && removeName(kit));
      expect(text).to.equal(`<kit>\n  <version>2</version>${rest}</kit>`);
    }
  });
});
