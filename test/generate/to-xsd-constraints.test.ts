import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  AnyOrder,
  Attribute,
  Choice,
  ComplexType,
  Constraints,
  ContentModel,
  Element,
  ElementList,
  Key,
  KeyRef,
  Namespace,
  Occurs,
  Path,
  Persister,
  Root,
  Schema,
  Subtypes,
  Text,
  Unique,
  Wildcard,
  XmlType,
  restrict,
  validatedAs,
  xs,
  type Class,
  type QName,
  type XmlAttribute,
  type XmlElement,
} from 'xml-persister';
import { createModel, toXsd } from 'xml-persister/generate';
import { derived, faultsIn, hasXmllint, holding, qualified, schema, sequence, type } from './schemas.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const full = new Persister({ validation: 'full' });
const optional = { type: String, required: false } as const;

interface Documents {
  readonly valid: string[];
  readonly invalid: string[];
}

const warningsOf = (root: Class): string[] => toXsd(root).warnings.map(({ message }) => message);

/** Expects these verdicts of the schema: from classes that are made of it, and from xmllint. */
function schemaJudges(root: Class, { valid, invalid }: Documents): void {
  const { files } = toXsd(root);
  const { roots } = createModel(files);
  for (const xml of valid) expect(full.validate(roots, xml), xml).to.equal(true);
  for (const xml of invalid) expect(full.safeRead(roots, xml).success, xml).to.equal(false);
  if (!hasXmllint) return;
  for (const xml of valid) expect(faultsIn(xml, files), xml).to.equal('');
  for (const xml of invalid) expect(faultsIn(xml, files), xml).to.include('fails to validate');
}

/** Expects the same verdicts of a class and of its schema, and no warning. */
function agree(root: Class, documents: Documents): void {
  for (const xml of documents.valid) expect(full.validate(root, xml), xml).to.equal(true);
  for (const xml of documents.invalid) expect(full.safeRead(root, xml).success, xml).to.equal(false);
  expect(warningsOf(root)).to.deep.equal([]);
  schemaJudges(root, documents);
}

/** Documents with the root `<r>`. */
function inRoot(valid: string[], invalid: string[], attributes = ''): Documents {
  const wrap = (content: string): string => `<r ${attributes}>${content}</r>`;
  return { valid: valid.map(wrap), invalid: invalid.map(wrap) };
}

describe('toXsd, of what classes declare for full validation', () => {
  describe('content models', () => {
    it('counts the entries of inline and wrapped lists', () => {
      @Root('r')
      class Address {
        @Occurs({ min: 2, max: 3 }) @ElementList({ entry: 'a', type: String, inline: true }) lines: string[] = [];
        @Occurs({ max: 1 }) @ElementList({ entry: 'b', type: String, required: false }) tags?: string[];
      }
      agree(
        Address,
        inRoot(
          ['<a/><a/>', '<a/><a/><a/><tags><b/></tags>'],
          ['<a/>', '<a/><a/><a/><a/>', '<a/><a/><tags><b/><b/></tags>'],
        ),
      );
    });

    it('makes a choice of fields, in a path too', () => {
      @Root('r')
      @Choice(['iban', 'other'])
      @Choice(['mail', 'phone'], { required: false })
      class Account {
        @Element(optional) iban?: string;
        @Element(optional) other?: string;
        @Path('contact') @Element(optional) mail?: string;
        @Path('contact') @Element(optional) phone?: string;
      }
      agree(
        Account,
        inRoot(
          ['<iban/>', '<other/><contact><phone/></contact>', '<iban/><contact/>'],
          ['', '<iban/><other/>', '<iban/><contact><mail/><phone/></contact>'],
        ),
      );
    });

    it('gives a declared model, with a name for a type that stands in it twice', () => {
      @Root('r')
      @ContentModel('(street, tags? | box, tags), note{0,2}', { note: { name: 'note', type: xs.int } })
      class Address {
        @Element(optional) street?: string;
        @Element(optional) box?: string;
        @ElementList({ entry: 'tag', type: String, required: false }) tags?: string[];
        @AnyElement() notes: XmlElement[] = [];
      }
      agree(
        Address,
        inRoot(
          ['<street/>', '<box/><tags/><note>1</note><note>2</note>'],
          ['<box/>', '<street/><box/>', '<street/><note>x</note>'],
        ),
      );
    });

    it('allows any order', () => {
      @Root('r')
      @AnyOrder()
      class Point {
        @Element() x = '';
        @Element(optional) y?: string;
      }
      agree(Point, inRoot(['<y/><x/>', '<x/>'], ['<y/>', '<x/><x/>']));
    });

    it('widens what xs:all cannot hold, and warns', () => {
      @Root('r')
      @AnyOrder()
      class Post {
        @Element() title = '';
        @ElementList({ entry: 'tag', type: String, inline: true }) tags: string[] = [];
      }
      schemaJudges(Post, inRoot(['<tag/><title/><tag/>'], ['<other/>']));
      expect(warningsOf(Post).join()).to.include('Post takes more in any order than xs:all can');
    });

    it('widens an ambiguous model, and warns', () => {
      @Root('r')
      @ContentModel('a?, b?, a')
      class Pair {
        @ElementList({ entry: 'a', type: String, inline: true }) a: string[] = [];
        @Element(optional) b?: string;
      }
      schemaJudges(Pair, inRoot(['<a/>', '<a/><b/><a/>'], ['<c/>']));
      expect(warningsOf(Pair).join()).to.include('Pair has a content model that is ambiguous');
    });
  });

  describe('wildcards', () => {
    it('lists namespaces, and checks against the global declarations', () => {
      @Root('r')
      @Schema(() => ({
        elements: [{ name: 'n', namespace: 'urn:x', type: xs.int }],
        attributes: [{ name: 'on', namespace: 'urn:x', type: xs.boolean }],
      }))
      class Open {
        @Wildcard({ namespaces: ['urn:x', ''] }) @AnyAttribute() attributes: XmlAttribute[] = [];
        @Element(optional) a?: string;
        @Wildcard({ namespaces: ['urn:x'], process: 'strict' }) @AnyElement() others: XmlElement[] = [];
      }
      const prefixes = 'xmlns:x="urn:x" xmlns:y="urn:y"';
      agree(Open, inRoot(['<a/><x:n>1</x:n>'], ['<x:n>one</x:n>', '<x:m/>', '<y:n/>'], prefixes));
      agree(Open, {
        valid: [`<r ${prefixes} x:on="1" x:off="" b=""/>`],
        invalid: [`<r ${prefixes} x:on="yes"/>`, `<r ${prefixes} y:on="1"/>`],
      });
    });

    for (const except of [['urn:t', ''], ['urn:t'], ['urn:x', ''], ['']]) {
      it(`excludes ${JSON.stringify(except)}`, () => {
        @Root('r')
        @Namespace({ reference: 'urn:t' })
        class Open {
          @Wildcard({ except }) @AnyElement() others: XmlElement[] = [];
        }
        const childIn = (namespace: string): string => `<a xmlns="${namespace}"/>`;
        const allowed = ['urn:t', 'urn:x', 'urn:y', ''].filter((namespace) => !except.includes(namespace));
        agree(Open, inRoot(allowed.map(childIn), except.map(childIn), 'xmlns="urn:t"'));
      });
    }

    it('warns of an exclusion that it cannot say', () => {
      class Open {
        @Wildcard({ except: ['urn:x', 'urn:y', ''] }) @AnyElement() others: XmlElement[] = [];
      }
      expect(warningsOf(Open)).to.deep.equal(['A wildcard of Open cannot exclude urn:y']);
    });
  });

  describe('keys', () => {
    class Item {
      @Attribute(optional) id?: string;
      @Element(optional) code?: string;
    }

    @Key('id', { selector: 'item', fields: ['@id'] })
    @Unique('item code', { selector: './/item', fields: ['code'] })
    class Shelf {
      @ElementList({ entry: 'item', type: Item, inline: true, required: false }) items: Item[] = [];
    }

    it('puts the keys of a class on each of its elements, in their namespace', () => {
      @Root('r')
      @Namespace({ reference: 'urn:t' })
      class Store {
        @Element({ type: Shelf, required: false }) top?: Shelf;
        @Element({ type: Shelf, required: false }) low?: Shelf;
      }
      agree(
        Store,
        inRoot(
          ['<top><item id="1"/></top><low><item id="1"/><item id="2"/></low>'],
          [
            '<top><item/></top>',
            '<low><item id="1"/><item id="1"/></low>',
            '<low><item id="1"><code>a</code></item><item id="2"><code>a</code></item></low>',
          ],
          'xmlns="urn:t"',
        ),
      );
    });

    it('links a keyref to the copy of the key that is inside its element', () => {
      @KeyRef('pick', { selector: 'pick', fields: ['.'], refer: 'id' })
      class Room {
        @Element({ type: Shelf }) shelf = new Shelf();
        @Element() pick = '';
      }
      @Root('r')
      class Store {
        @Element({ type: Shelf }) spare = new Shelf();
        @Element({ type: Room }) room = new Room();
      }
      const picking = (id: number): string =>
        `<spare><item id="1"/></spare><room><shelf><item id="2"/></shelf><pick>${id}</pick></room>`;
      agree(Store, inRoot([picking(2)], [picking(1)]));
    });

    it('leaves out a keyref whose key is on two elements, and warns', () => {
      @Root('r')
      @KeyRef('pick', { selector: 'pick', fields: ['.'], refer: 'id' })
      class Store {
        @Element({ type: Shelf }) top = new Shelf();
        @Element({ type: Shelf }) low = new Shelf();
        @Element() pick = '';
      }
      schemaJudges(Store, inRoot(['<top/><low><item id="1"/></low><pick>1</pick>'], []));
      expect(warningsOf(Store).join()).to.include('The keyref pick is left out');
    });
  });

  describe('values', () => {
    it('gives fixed and default values, and nillable', () => {
      @Root('r')
      class Order {
        @Constraints({ fixed: '2' }) @Attribute({ type: xs.int, required: false }) version?: number;
        @Attribute({ type: xs.int, required: false, default: '7' }) days?: number;
        @Constraints({ default: '1' }) @Element({ type: xs.int, required: false }) count?: number;
        @Constraints({ fixed: 'EUR' }) @Element(optional) currency?: string;
        @Constraints({ nillable: false }) @Element({ ...optional, nillable: true }) note?: string;
      }
      agree(
        Order,
        inRoot(['<count/><currency>EUR</currency>'], ['<currency>USD</currency>', '<note xsi:nil="true"/>'], XSI),
      );
      agree(Order, { valid: ['<r version="2"/>'], invalid: ['<r version="3"/>'] });
      expect(toXsd(Order).files[0].content).to.include('<xs:attribute name="days" type="xs:int" default="7"/>');
    });

    it('lets each use of an attribute from another namespace have a value of its own', () => {
      class Title {
        @Attribute({ name: 'xml:lang' }) language = '';
      }
      @Root('r')
      class Page {
        @Constraints({ fixed: 'en' }) @Attribute({ ...optional, name: 'xml:lang' }) language?: string;
        @Element({ type: Title, required: false }) title?: Title;
      }
      agree(Page, {
        valid: ['<r xml:lang="en"><title xml:lang="de"/></r>'],
        invalid: ['<r xml:lang="de"/>', '<r><title/></r>'],
      });
    });

    it('gives the type that is validated, and not the one that is held', () => {
      @Root('r')
      class Server {
        @Element({ type: validatedAs(xs.token, xs.unsignedShort), required: false }) port?: string;
        @Constraints({ type: xs.date }) @Element(optional) since?: string;
      }
      agree(
        Server,
        inRoot(['<port>080</port><since>2020-01-01</since>'], ['<port>70000</port>', '<since>May</since>']),
      );
    });

    it('declares the prefixes of qualified names, even one that the schema uses itself', () => {
      const code = restrict(xs.QName, { enumeration: ['xs:a', 'b'], namespaces: { xs: 'urn:x', '': 'urn:y' } });
      @Root('r')
      class Fault {
        @Element({ type: code, required: false }) code?: QName;
      }
      agree(
        Fault,
        inRoot(
          ['<code>x:a</code>', '<code>y:b</code>'],
          ['<code>y:a</code>', '<code>b</code>'],
          'xmlns:x="urn:x" xmlns:y="urn:y"',
        ),
      );
    });
  });

  describe('derived types', () => {
    it('extends a declared model, and blocks derivations', () => {
      @XmlType({ name: 'Party' })
      @Choice(['name', 'id'])
      @Subtypes(() => [Firm])
      class Party {
        @Element(optional) name?: string;
        @Element(optional) id?: string;
      }
      @XmlType({ name: 'Firm' })
      class Firm extends Party {
        @Occurs({ max: 1 }) @ElementList({ entry: 'vat', type: String, inline: true }) vat: string[] = [];
      }
      @Root('r')
      class Deal {
        @Element({ type: Party, required: false }) buyer?: Party;
        @Constraints({ block: ['extension'] }) @Element({ type: Party, required: false }) agent?: Party;
      }
      agree(
        Deal,
        inRoot(
          ['<buyer xsi:type="Firm"><id/><vat/></buyer><agent><name/></agent>'],
          [
            '<buyer xsi:type="Firm"><vat/></buyer>',
            '<buyer xsi:type="Firm"><id/><vat/><vat/></buyer>',
            '<agent xsi:type="Firm"><id/><vat/></agent>',
          ],
          XSI,
        ),
      );
    });

    it('restricts text and attributes', () => {
      const amount = restrict(xs.int, { minInclusive: 0 });
      @XmlType({ name: 'Price' })
      @Subtypes(() => [Tip])
      class Price {
        @Attribute(optional) unit?: string;
        @Attribute(optional) tax?: string;
        @Text({ type: amount }) value = 0;
      }
      @XmlType({ name: 'Tip' })
      @ComplexType({
        derivedBy: 'restriction',
        text: restrict(amount, { maxInclusive: 9 }),
        attributes: [
          { name: 'tax', use: 'prohibited' },
          { name: 'unit', use: 'required' },
        ],
      })
      class Tip extends Price {}
      @Root('r')
      class Bill {
        @Element({ type: Price }) p = new Price();
      }
      agree(
        Bill,
        inRoot(
          ['<p tax="">10</p>', '<p xsi:type="Tip" unit="">9</p>'],
          ['<p xsi:type="Tip" unit="">10</p>', '<p xsi:type="Tip">9</p>', '<p xsi:type="Tip" unit="" tax="">9</p>'],
          XSI,
        ),
      );
    });

    it('gives back the restriction that classes were generated from', () => {
      const base = '<xs:sequence><xs:element name="a" type="xs:string" maxOccurs="3"/></xs:sequence>';
      const types =
        type('Wide', base, 'block="extension"') +
        derived('Narrow', 'restriction', 't:Wide', sequence('a')) +
        derived('Wider', 'extension', 't:Wide', sequence('b'));
      const [root] = createModel([schema(holding('t:Wide') + types, qualified('urn:t'))]).roots;
      agree(
        root,
        inRoot(
          ['<item><a/><a/></item>', '<item xsi:type="Narrow"><a/></item>'],
          [
            '<item><a/><a/><a/><a/></item>',
            '<item xsi:type="Narrow"><a/><a/></item>',
            '<item xsi:type="Wider"><a/><b/></item>',
          ],
          `xmlns="urn:t" ${XSI}`,
        ),
      );
    });
  });
});
