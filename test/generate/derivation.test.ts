import { expect } from 'chai';
import { ElementError, ValueRequiredError } from 'xml-persister';
import { XSI } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { derived, holding, modelOf, rootWith, schema, sequence, type } from './schemas.js';

describe('generating from derived types', () => {
  it('makes a subclass of an extension, which xsi:type picks in place of an abstract type', () => {
    const { keeps, read, code } = modelOf(
      schema(
        holding('Shape') +
          type('Shape', sequence('id'), 'abstract="true"') +
          derived('Circle', 'extension', 'Shape', sequence('radius')),
      ),
    );
    keeps(`<r><item ${XSI} xsi:type="Circle"><id>1</id><radius>2</radius></item></r>`);
    fails(() => read('<r><item><id>1</id></item></r>'), ElementError, 'abstract');
    expect(code).to.include('export abstract class Shape').and.include('export class Circle extends Shape');
  });

  it('lets xsi:type stand on the root', () => {
    const xml = `<r ${XSI} xsi:type="B"><a>1</a><b>2</b></r>`;
    const { roots, read, keeps } = modelOf(
      schema(
        '<xs:element name="r" type="A"/>' + type('A', sequence('a')) + derived('B', 'extension', 'A', sequence('b')),
      ),
    );
    expect(read(xml)).to.be.instanceOf(roots[0]);
    expect(keeps(xml)).to.deep.equal({ a: '1', b: '2' });
  });

  it('keeps the name of a root whose xsi:type is the type of another root', () => {
    const types = type('A', '') + derived('B', 'extension', 'A', '');
    const { keeps } = modelOf(schema(`<xs:element name="r" type="A"/><xs:element name="s" type="B"/>${types}`));
    keeps(`<r ${XSI} xsi:type="B"/>`);
    keeps('<s/>');
  });

  it('gives two roots of one type a class each', () => {
    const { keeps } = modelOf(
      schema('<xs:element name="ask" type="A"/><xs:element name="tell" type="A"/>' + type('A', sequence('a'))),
    );
    keeps('<ask><a>1</a></ask>');
    keeps('<tell><a>1</a></tell>');
  });

  it('keeps the order where an extension repeats a name of its base, and warns that the base holds it', () => {
    const { keeps, warnings } = modelOf(
      schema(holding('A') + type('A', sequence('note', 'a')) + derived('B', 'extension', 'A', sequence('note', 'b'))),
    );
    keeps(`<r><item ${XSI} xsi:type="B"><note>1</note><a>2</a><note>3</note><b>4</b></item></r>`);
    keeps('<r><item><note>1</note><a>2</a></item></r>');
    expect(warnings[0].message).to.include('held by A');
  });

  it('extends mixed content', () => {
    const types =
      type('A', sequence('a'), 'mixed="true"') + derived('B', 'extension', 'A', sequence('b'), 'mixed="true"');
    modelOf(schema(holding('B') + types)).keeps('<r><item>1<a>2</a>3<b>4</b>5</item></r>');
    modelOf(schema(holding('A') + types)).keeps(`<r><item ${XSI} xsi:type="B">1<a>2</a>3<b>4</b></item></r>`);
  });

  const LOOSE = type('Loose', '<xs:attribute name="id"/><xs:attribute name="unit" default="m"/>');
  const TIGHT = derived(
    'Tight',
    'restriction',
    'Loose',
    '<xs:attribute name="id" use="required"/><xs:attribute name="unit" use="prohibited"/>',
  );

  it('makes an exact class of a restriction that xsi:type cannot name', () => {
    const { keeps, read, warnings } = modelOf(schema(holding('Tight') + LOOSE + TIGHT));
    keeps('<r><item id="1"/></r>');
    expect(() => read('<r><item id="1" unit="m"/></r>')).to.throw('unit');
    expect(warnings).to.deep.equal([]);
  });

  it('makes a subclass of one that it can, and warns of what that inherits', () => {
    const { keeps, read, warnings } = modelOf(schema(holding('Loose') + LOOSE + TIGHT));
    keeps(`<r><item ${XSI} xsi:type="Tight" id="1"/></r>`);
    fails(() => read(`<r><item ${XSI} xsi:type="Tight"/></r>`), ValueRequiredError, 'id');
    expect(warnings[0].message).to.include('inherits @unit');
  });

  it('ignores a prohibition in an attribute group or an extension', () => {
    const prohibition = '<xs:attribute name="id" use="prohibited"/>';
    const group = `<xs:attributeGroup name="g">${prohibition}</xs:attributeGroup>`;
    const base = type('Base', '<xs:attribute name="id"/>');
    const types = [
      derived('T', 'restriction', 'Base', '<xs:attributeGroup ref="g"/>'),
      type('T', '<xs:attribute name="id"/><xs:attributeGroup ref="g"/>'),
      derived('Middle', 'extension', 'Base', prohibition) + derived('T', 'restriction', 'Middle', ''),
    ];
    for (const definition of types)
      modelOf(schema(holding('T') + base + group + definition)).keeps('<r><item id="1"/></r>');
  });

  it('extends and restricts simple content', () => {
    const simple = (name: string, body: string) => type(name, `<xs:simpleContent>${body}</xs:simpleContent>`);
    const { keeps, read } = modelOf(
      schema(
        holding('Price') +
          simple('Amount', '<xs:extension base="xs:decimal"><xs:attribute name="currency"/></xs:extension>') +
          simple('Price', '<xs:restriction base="Amount"><xs:minInclusive value="0"/></xs:restriction>'),
      ),
    );
    expect(keeps('<r><item currency="EUR">1.10</item></r>').item).to.deep.equal({ currency: 'EUR', value: '1.10' });
    expect(() => read('<r><item>-1</item></r>')).to.throw('at least 0');
  });

  it('takes the members of a substitution group, at any remove, but not its abstract head', () => {
    const { keeps, read } = modelOf(
      schema(`${rootWith('<xs:sequence><xs:element ref="AbstractPet" maxOccurs="unbounded"/></xs:sequence>')}
        <xs:element name="AbstractPet" type="xs:string" abstract="true"/>
        <xs:element name="dog" substitutionGroup="AbstractPet"/>
        <xs:element name="puppy" substitutionGroup="dog"/>`),
    );
    expect(keeps('<r><puppy>Rex</puppy><dog>Fido</dog></r>').pets[0]).to.deep.equal({ name: 'puppy', value: 'Rex' });
    fails(() => read('<r><AbstractPet/></r>'), ElementError, 'AbstractPet');
  });
});
