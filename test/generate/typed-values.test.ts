import { expect } from 'chai';
import { ElementError, PersistenceError, TransformError, create, fromJson, toJson } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import type { ModelOptions } from 'xml-persister/generate';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { derived, faultsIn, hasXmllint, modelOf, persister, qualified, rootWith, schema, type } from './schemas.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

const withAttribute = (name: string, base: string, attribute: string) =>
  type(
    name,
    `<xs:simpleContent><xs:extension base="${base}"><xs:attribute ${attribute}/></xs:extension></xs:simpleContent>`,
  );

const restriction = (name: string, base: string, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;

const union = (name: string, members: string) =>
  `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`;

const element = (name: string, typeName: string, attributes = '') =>
  `<xs:element name="${name}" type="${typeName}" ${attributes}/>`;

const holding = (...particles: string[]) => rootWith(`<xs:sequence>${particles.join('')}</xs:sequence>`);

const CODE = restriction('Code', 'xs:int', '<xs:pattern value="\\d{3}"/>');

/** Documents are given and compared without the declarations of `xs` and `xsi`. */
function modelFor(body: string, attributes = '', options?: ModelOptions) {
  const input = schema(body, attributes);
  const { roots, code } = modelOf(input, options);
  const declare = (xml: string) => xml.replace(/^<[\w:]+/, `$& ${XSI} ${XS}`);
  const checked = (xml: string) => {
    if (hasXmllint) expect(faultsIn(xml, [input])).to.equal('');
    return xml.replaceAll(` ${XSI}`, '').replaceAll(` ${XS}`, '');
  };
  const read = (xml: string, validation?: 'full'): any => persister.read(roots, declare(xml), { validation });
  const write = (object: object) => checked(persister.write(object));
  return {
    roots,
    code,
    read,
    write,
    /** Expects each way of reading and writing to give `written`, and returns the object. */
    keeps(xml: string, written = xml): any {
      const object = read(xml);
      expect(write(object)).to.equal(written);
      expect(checked(persister.write(object, { validation: 'full' }))).to.equal(written);
      expect(read(xml, 'full')).to.deep.equal(object);
      const restored = fromJson(roots, toJson(object, { types: true, roots })) as object;
      expect(restored).to.deep.equal(object);
      expect(write(restored)).to.equal(written);
      return object;
    },
    edited(xml: string, edit: (value: any) => unknown): string {
      const document = openDocument(persister, roots, declare(xml));
      edit(document.value);
      return checked(document.toString());
    },
  };
}

describe('the value of a simple element with an xsi:type', () => {
  describe('that has a pattern', () => {
    const types = CODE + withAttribute('Keyed', 'Code', 'name="k"');
    const model = () => modelFor(types + holding(element('v', 'xs:int')) + element('s', 'xs:int'));

    it('keeps its spelling, and is spelled for the type when it changes', () => {
      const { keeps, write, edited } = model();
      const xml = '<r><v xsi:type="Keyed" k="1">007</v></r>';
      const object = keeps(xml);
      expect(object.v).to.equal(7);
      object.v = 8;
      expect(write(object)).to.equal(xml.replace('007', '008'));
      expect(edited(xml, (value) => (value.v = 12))).to.equal(xml.replace('007', '012'));
    });

    it('is refused if it no longer fits a type that has attributes', () => {
      const { read, write } = model();
      const object = read('<r><v xsi:type="Keyed" k="1">007</v></r>');
      object.v = 1000;
      fails(() => write(object), TransformError, 'R.v', 'Keyed', 'create');
      expect(write(create(object.constructor, { ...object }) as object)).to.equal('<r><v>1000</v></r>');
    });

    it('is treated alike on a root, whose type is among its kept attributes', () => {
      const { keeps, write } = model();
      const object = keeps('<s xsi:type="Code">007</s>');
      expect(write(create(object.constructor, { ...object }) as object)).to.equal('<s xsi:type="Code">007</s>');
      object.value = 8;
      expect(write(object)).to.equal('<s xsi:type="Code">008</s>');
      object.value = 1000;
      fails(() => write(object), TransformError, 'S.value', 'kept attributes');
      object.otherAttributes = [];
      expect(write(object)).to.equal('<s>1000</s>');
    });

    it('keeps its spelling on a root that keeps unknown attributes', () => {
      modelFor(CODE + element('s', 'xs:int'), '', { keepUnknown: true }).keeps('<s xsi:type="Code">007</s>');
    });
  });

  describe('in a union', () => {
    const types = restriction('Word', 'xs:token') + union('U', 'xs:int xs:decimal xs:boolean Word xs:string');
    const model = () => modelFor(types + holding(element('u', 'U', MANY)) + element('s', 'U'));

    it('is read by the member that the type names', () => {
      const children = [
        '<u>1</u>',
        '<u xsi:type="xs:string">007</u>',
        '<u xsi:type="Word">007</u>',
        '<u xsi:type="xs:boolean">1</u>',
        '<u xsi:type="xs:decimal">1</u>',
        '<u xsi:type="xs:short">01</u>',
        '<u xsi:type="U">01</u>',
      ];
      expect(model().keeps(`<r>${children.join('')}</r>`).us).to.deep.equal([1, '007', '007', true, '1', 1, 1]);
      expect(model().keeps('<s xsi:type="xs:string">007</s>').value).to.equal('007');
    });

    it('keeps the type while a new value fits it, and else drops it', () => {
      const { read, write, edited } = model();
      const xml = '<r><u xsi:type="xs:string">007</u></r>';
      for (const [value, expected] of [
        ['008', '<r><u xsi:type="xs:string">008</u></r>'],
        [8, '<r><u>8</u></r>'],
      ]) {
        const object = read(xml);
        object.us[0] = value;
        expect(write(object)).to.equal(expected);
        expect(edited(xml, ({ us }) => (us[0] = value))).to.equal(expected);
      }
    });

    it('does not read a new value by the type of a nil element', () => {
      const { edited } = modelFor(types + holding(element('u', 'U', 'nillable="true"')));
      expect(edited('<r><u xsi:type="xs:string" xsi:nil="true"/></r>', (r) => (r.u = 5))).to.equal('<r><u>5</u></r>');
    });

    it('is the same in the last of many entries, and of many documents', () => {
      const { read } = model();
      expect(read(`<r>${'<u xsi:type="xs:string">007</u>'.repeat(500)}</r>`).us.at(-1)).to.equal('007');
      for (let count = 0; count < 300; count++) expect(read('<s xsi:type="xs:string">007</s>').value).to.equal('007');
    });

    it('gives no decorator to a class whose only union is the empty value of a default', () => {
      expect(modelFor(holding(element('n', 'xs:int', 'default="1"'))).code).to.not.include('SimpleSubtypes');
    });
  });

  describe('of xs:anySimpleType', () => {
    const names = '<xs:simpleType name="Names"><xs:list itemType="xs:QName"/></xs:simpleType>';
    const model = () => modelFor(names + holding(element('v', 'xs:anySimpleType')), qualified('urn:t'));

    it('keeps the declarations of the names in it', () => {
      const { keeps } = model();
      const list = keeps(
        '<r xmlns="urn:t" xmlns:a="urn:a" xmlns:b="urn:b"><v xsi:type="Names">a:x b:y</v></r>',
        '<r xmlns="urn:t"><v xmlns:a="urn:a" xmlns:b="urn:b" xsi:type="Names">a:x b:y</v></r>',
      );
      expect(list.v).to.equal('a:x b:y');
      keeps(
        '<t:r xmlns:t="urn:t" xmlns="urn:a"><t:v xsi:type="xs:QName">x</t:v></t:r>',
        '<r xmlns="urn:t"><ns1:v xmlns="urn:a" xmlns:ns1="urn:t" xsi:type="xs:QName">x</ns1:v></r>',
      );
    });

    it('has its names respelled for the prefixes of a call', () => {
      const object = model().read('<r xmlns="urn:t" xmlns:a="urn:a"><v xsi:type="xs:QName">a:x</v></r>');
      expect(persister.write(object, { prefixes: { z: 'urn:a' } })).to.include('>z:x<');
    });
  });

  it('keeps the default namespace for a name in one of its attributes', () => {
    const types = withAttribute('Linked', 'xs:int', 'name="to" type="xs:QName"');
    const { keeps } = modelFor(types + holding(element('v', 'xs:int')), qualified('urn:t'));
    const object = keeps(
      '<t:r xmlns:t="urn:t" xmlns="urn:a"><t:v xsi:type="t:Linked" to="x">1</t:v></t:r>',
      '<ns:r xmlns:ns="urn:t"><ns:v xmlns="urn:a" xsi:type="ns:Linked" to="x">1</ns:v></ns:r>',
    );
    expect(persister.write(object, { prefixes: { t: 'urn:t', a: 'urn:a' } })).to.include('<t:v xmlns="urn:a"');
  });

  describe('in an edit', () => {
    const model = () => modelFor(CODE + holding(element('v', 'xs:decimal')) + element('s', 'xs:decimal'));
    const typed = (name: string, text: string) => `<r><v xsi:type="${name}">${text}</v></r>`;

    it('keeps a type that the new text fits', () => {
      expect(model().edited(typed('xs:int', '4'), (r) => (r.v = '5'))).to.equal(typed('xs:int', '5'));
      expect(model().edited(typed('Code', '004'), (r) => (r.v = '005'))).to.equal(typed('Code', '005'));
    });

    it('loses a type that the new text does not fit', () => {
      expect(model().edited(typed('xs:int', '4'), (r) => (r.v = '4.5'))).to.equal('<r><v>4.5</v></r>');
      expect(model().edited(typed('Code', '004'), (r) => (r.v = '5'))).to.equal('<r><v>5</v></r>');
      expect(model().edited('<s xsi:type="xs:int">4</s>', (s) => (s.value = '4.5'))).to.equal('<s>4.5</s>');
    });
  });
});

describe('xsi:type on a nil element', () => {
  const shapes =
    type('Shape', '', 'abstract="true"') +
    ['Dot', 'Line'].map((name) => derived(name, 'extension', 'Shape', '')).join('');
  const nil = (name: string) => `<e xsi:type="${name}" xsi:nil="true"/>`;

  it('is kept where the declared type is abstract', () => {
    const { keeps, write } = modelFor(shapes + holding(element('e', 'Shape', `nillable="true" ${MANY}`)));
    const object = keeps(`<r>${nil('Line')}<e xsi:type="Dot"/>${nil('Dot')}</r>`);
    expect([object.es[0], object.es[2]]).to.deep.equal([null, null]);
    object.es.splice(1, 1);
    expect(write(object)).to.equal(`<r>${nil('Line')}${nil('Dot')}</r>`);
  });

  it('names the first subtype for a null that was not read', () => {
    const { read, write, edited } = modelFor(shapes + holding(element('e', 'Shape', 'nillable="true"')));
    const xml = '<r><e xsi:type="Line"/></r>';
    expect(write(Object.assign(read(xml), { e: null }))).to.equal(`<r>${nil('Dot')}</r>`);
    expect(edited(xml, (r) => (r.e = null))).to.equal(`<r>${nil('Dot')}</r>`);
  });

  describe('of a simple type', () => {
    const model = () =>
      modelFor(
        withAttribute('Excused', 'xs:int', 'name="why"') +
          holding(element('e', 'xs:int', 'nillable="true"')) +
          element('s', 'xs:int', 'nillable="true"'),
      );

    it('keeps its attributes, as it does when it gains or loses a value', () => {
      const { keeps, write, edited } = model();
      const [empty, full] = ['xsi:nil="true"/>', '>1</e>'].map((end) =>
        `<r><e xsi:type="Excused" why="unknown" ${end}</r>`.replace(' >', '>'),
      );
      const object = keeps(empty);
      expect(object.e).to.equal(null);
      expect(write(Object.assign(object, { e: 1 }))).to.equal(full);
      expect(write(Object.assign(keeps(full), { e: null }))).to.equal(empty);
      expect(edited(empty, (r) => (r.e = 1))).to.equal(full);
    });

    it('is kept on a root', () => {
      expect(model().keeps('<s xsi:type="Excused" why="unknown" xsi:nil="true"/>').nil).to.equal(true);
      model().keeps('<s xsi:type="xs:int" xsi:nil="true"/>');
    });
  });
});

describe('a list of simple values that have attributes from xsi:type', () => {
  const model = (options?: ModelOptions) =>
    modelFor(
      withAttribute('Money', 'xs:int', 'name="in"') +
        holding(element('e', 'xs:int', MANY), element('z', 'xs:int', 'minOccurs="0"')),
      '',
      options,
    );

  /** `5EUR 6` stands for an amount with a currency, and one with none. */
  const documentOf = (amounts: string) =>
    `<r>${amounts.replace(/(\d+)([A-Z]*) ?/g, (_, amount, currency) => `<e${currency && ` xsi:type="Money" in="${currency}"`}>${amount}</e>`)}</r>`;

  const KNOWN: [before: string, change: (list: number[]) => unknown, after: string][] = [
    ['5EUR 5USD', (list) => list.unshift(9), '9 5EUR 5USD'],
    ['5EUR 5USD', (list) => list.splice(1, 0, 9), '5EUR 9 5USD'],
    ['5EUR 5USD', (list) => (list[0] = 6), '6EUR 5USD'],
    ['1EUR 2USD', (list) => (list[0] = 2), '2EUR 2USD'],
    ['1EUR 2USD', (list) => list.fill(7), '7EUR 7USD'],
    ['1EUR 2USD', (list) => list.reverse(), '2USD 1EUR'],
    ['5EUR 6USD', (list) => list.push(5), '5EUR 6USD 5'],
    ['5EUR 6 5USD', (list) => list.shift(), '6 5USD'],
    ['5EUR 1 5USD', (list) => list.sort(), '1 5EUR 5USD'],
    ['5EUR 5EUR', (list) => list.pop(), '5EUR'],
  ];
  for (const [before, change, after] of KNOWN) {
    it(`goes from ${before} to ${after}`, () => {
      const { keeps, write, edited } = model();
      const object = keeps(documentOf(before));
      change(object.es);
      expect(write(object)).to.equal(documentOf(after));
      expect(edited(documentOf(before), ({ es }) => change(es))).to.equal(documentOf(after));
    });
  }

  const UNKNOWN: [before: string, after: number[]][] = [
    ['5EUR 5USD', [5]],
    ['5EUR', [5, 5]],
    ['1EUR 2USD', [2, 4]],
    ['1EUR 2USD', [6, 2, 7]],
  ];
  for (const [before, after] of UNKNOWN) {
    it(`refuses to guess which of ${before} became ${after.join(' ')}`, () => {
      const object = Object.assign(model().read(documentOf(before)), { es: after });
      fails(() => persister.write(object), ElementError, 'R.es', '@simpleTypes');
      fails(() => toJson(object, { types: true }), PersistenceError, 'R.es');
    });
  }

  it('can be changed in JSON, which says what each entry has', () => {
    const { roots, read, write } = model();
    const data = JSON.parse(toJson(read(documentOf('5EUR 5USD')), { types: true }));
    data.es.shift();
    fails(() => fromJson(roots, data), ElementError, 'R.es', '@simpleTypes');
    data['@simpleTypes'].es.shift();
    expect(write(fromJson(roots, data) as object)).to.equal(documentOf('5USD'));
  });

  it('keeps equal values apart among unknown elements', () => {
    const xml = documentOf('5EUR 5USD').replace('</e>', '</e><x/>');
    const object = model({ keepUnknown: true }).read(xml);
    expect(persister.write(object).replace(/ xmlns:\w+="[^"]*"/g, '')).to.equal(xml);
  });
});
