import { expect } from 'chai';
import { generate } from 'xml-persister/generate';
import { compile } from './compile.js';
import { derived, holding, modelOf, persister, rootWith, schema, sequence, type } from './schemas.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const PRICE = type('Price', '<xs:simpleContent><xs:extension base="xs:decimal"/></xs:simpleContent>');
const PROSE = type('Prose', sequence('b'), 'mixed="true"');
const OPEN = derived(
  'Open',
  'extension',
  'Base',
  '<xs:sequence><xs:any processContents="skip"/></xs:sequence><xs:anyAttribute processContents="skip"/>',
);
const FAMILY = schema(
  type('Base', sequence('a')) + derived('More', 'extension', 'Base', sequence('b')) + OPEN + holding('Base'),
);

describe('keepUnknown', () => {
  const options = { keepUnknown: true };
  const isValid = (roots: any, xml: string) => persister.safeRead(roots, xml, { validation: 'full' }).success;

  it('keeps unknown attributes, and unknown elements in their places', () => {
    const input = schema(rootWith(sequence('a', 'b')));
    const xml = '<r v:id="7" xmlns:v="urn:vendor"><x>1</x><a>2</a><y><z/></y><b>3</b></r>';
    const { read } = modelOf(input, options);
    expect(read(xml).otherAttributes).to.deep.equal([
      { name: 'v:id', localName: 'id', namespace: 'urn:vendor', value: '7' },
    ]);
    expect(persister.write(read(xml))).to.match(
      /^<r [^>]*v:id="7"[^>]*><x>1<\/x><a>2<\/a><y><z\/><\/y><b>3<\/b><\/r>$/,
    );
    expect(() => modelOf(input).read(xml)).to.throw('v:id');
  });

  it('keeps them on simple content, in mixed content, and on the wrapper of a list', () => {
    modelOf(schema(PRICE + holding('Price')), options).keeps('<r><item tax="no">1.50</item></r>');
    modelOf(schema(PROSE + holding('Prose')), options).keeps('<r><item>One <i>two</i> <b>three</b></item></r>');
    const list =
      '<xs:complexType><xs:sequence><xs:element name="tag" type="xs:string" maxOccurs="9"/></xs:sequence></xs:complexType>';
    const wrapped = schema(rootWith(`<xs:sequence><xs:element name="tags">${list}</xs:element></xs:sequence>`));
    modelOf(wrapped, options).keeps('<r><tags merge="yes"><tag>a</tag><x/></tags></r>');
  });

  it('keeps them in subclasses, and warns where a base cannot', async () => {
    const { code, warnings } = generate([FAMILY], options);
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'Base keeps no unknown elements, as a subtype has text or a wildcard of its own',
    ]);
    const [roots] = await compile([code], 'standard');
    for (const name of ['More', 'Open']) {
      const xml = `<r ${XSI}><item xsi:type="${name}" n="1"><a/><x/><b/></item></r>`;
      expect(persister.write(persister.read(roots, xml)))
        .to.include('n="1"')
        .and.include('<a/><x/><b/>');
    }
  });

  it("leaves full validation with the schema's verdict", () => {
    const { roots } = modelOf(FAMILY, options);
    const item = (rest: string) => `<r ${XSI}><item ${rest}</item></r>`;
    expect(isValid(roots, item('><a/>'))).to.equal(true);
    expect(isValid(roots, item('n="1"><a/>'))).to.equal(false);
    expect(isValid(roots, item('xsi:type="More"><a/><b/>'))).to.equal(true);
    expect(isValid(roots, item('xsi:type="More"><a/><b/><x/>'))).to.equal(false);
    expect(isValid(roots, item('xsi:type="Open" n="1"><a/><x/>'))).to.equal(true);
  });

  it('works for samples', () => {
    modelOf({ name: 'r.xml', content: '<r><a>x</a></r>' }, options).keeps('<r n="1"><a>x</a><b/></r>');
  });
});
