import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Convert,
  Element,
  ElementArray,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementUnion,
  HyphenStyle,
  Namespace,
  NamespaceList,
  Path,
  Persister,
  Root,
  Subtypes,
  Text,
  Version,
  XmlElement,
  XmlType,
  enumOf,
  listOf,
  restrict,
  unionOf,
  xs,
  type Class,
  type XmlAttribute,
} from 'xml-persister';
import { createModel, toXsd } from 'xml-persister/generate';
import { make } from '../support/binding.js';
import { faultsIn, hasXmllint, persister } from './schemas.js';

/** Expects the schema to take what is written for an object, and to refuse it after each of the changes. */
function describes(object: object, ...changes: [string | RegExp, string][]): void {
  const { files } = toXsd(object.constructor as Class);
  const xml = persister.write(object);
  expect(persister.validate(createModel(files).roots, xml)).to.equal(true);
  if (!hasXmllint) return;
  expect(faultsIn(xml, files)).to.equal('');
  for (const [from, to] of changes)
    expect(faultsIn(xml.replace(from, to), files), `${from}`).to.include('fails to validate');
}

describe('toXsd', () => {
  it('requires what is required, and checks values', () => {
    @Root('book')
    class Book {
      @Version() version = 1;
      @Attribute({ type: enumOf(['new', 'used']) }) state: 'new' | 'used' = 'new';
      @Attribute({ type: listOf(unionOf(xs.int, enumOf(['all']))) }) pages: (number | 'all')[] = [1, 'all'];
      @Element() title = 'Emma';
      @Element({ type: restrict(Number, { minInclusive: 0, fractionDigits: 2 }) }) price = 9.5;
      @Element({ type: Date, nillable: true }) sold: Date | null = null;
      @Element({ type: Boolean, required: false }) signed?: boolean;
    }
    describes(
      new Book(),
      ['<title>Emma</title>', ''],
      [' state="new"', ''],
      ['new', 'torn'],
      ['9.5', '-1'],
      ['9.5', '0.125'],
      ['all', 'x'],
    );
  });

  it('describes lists, arrays and maps', () => {
    class Tag {
      @Attribute({ type: Number, empty: 'none' }) rank?: number;
      @Text({ type: Number, required: false }) weight?: number;
    }
    class Shelf {
      @ElementList({ entry: 'tag', type: Tag, inline: true }) tags = [new Tag()];
      @ElementList({ entry: 'n', type: Number }) sizes = [1];
      @ElementArray({ entry: 'n', type: Number }) slots = [2, null];
      @ElementMap({ key: 'name', attribute: true, valueType: Number }) counts = new Map([['a', 3]]);
      @ElementMap({ key: 'name', value: 'to', attribute: true }) aliases = new Map([['a', 'b']]);
      @ElementMap({ entry: 'pair', key: 'k', valueType: Tag, inline: true }) pairs = new Map([['a', new Tag()]]);
    }
    describes(new Shelf(), ['<n>1', '<n>x'], [' length="2"', ''], ['>3<', '>x<'], ['<k>a</k>', '']);
  });

  it('describes unions, mixed content and paths', () => {
    class Bold {
      @Text() text = 'very';
    }
    class Paragraph {
      @Text() @ElementListUnion([{ entry: 'b', type: Bold, inline: true }]) content = ['so ', new Bold()];
    }
    class Page {
      @ElementUnion([
        { name: 'number', type: Number },
        { name: 'word', type: String },
      ])
      label: number | string = 1;
      @Path('head/about') @Element() title = 'T';
      @Path('head') @Attribute() lang = 'en';
      @Element({ type: Paragraph }) p = new Paragraph();
    }
    describes(new Page(), ['<number>1</number>', ''], ['<title>T</title>', ''], [' lang="en"', '']);
  });

  it('allows a path that holds only attributes in any place, and indexed paths', () => {
    class Route {
      @Path('start') @Attribute() at = 'noon';
      @Element() name = 'N';
    }
    class Trip {
      @Path('stop[1]') @Element() from = 'A';
      @Path('stop[2]') @Element({ type: Route }) route = new Route();
    }
    describes(new Trip(), ['<name>N</name>', '']);
  });

  it('makes an extension of each subtype', () => {
    @XmlType({ name: 'Shape', abstract: true })
    @Subtypes(() => [Circle])
    class Shape {
      @Attribute() id = 'a';
    }
    class Circle extends Shape {
      @Element({ type: Number }) radius = 2;
    }
    class Drawing {
      @Element({ type: Shape }) shape: Shape = new Circle();
    }
    describes(new Drawing(), [' xsi:type="Circle"', ''], ['<radius>2</radius>', '']);
  });

  it('writes one file for each namespace, even where one name has two types', () => {
    class Entry {
      @Element({ name: 'dc:date', type: xs.gYear }) year = '2024';
      @Namespace({ reference: '' }) @Element() bare = 'b';
    }
    @Root('feed')
    @Namespace({ reference: 'urn:feed' })
    @NamespaceList([{ prefix: 'dc', reference: 'urn:dc' }])
    class Feed {
      @Attribute('xml:lang') lang = 'en';
      @Attribute('dc:rights') rights = 'none';
      @Element({ name: 'dc:date', type: xs.date }) date = '2024-01-02';
      @Element({ type: Entry }) entry = new Entry();
    }
    const { files } = toXsd(Feed, { name: 'feed.xsd' });
    expect(files.map(({ name }) => name)).to.have.members(['feed.xsd', 'feed-dc.xsd', 'feed-xml.xsd']);
    describes(new Feed(), ['>2024<', '>2024-01-02<'], [' dc:rights="none"', ''], [' xmlns=""', '']);
  });

  it('lets wildcards and converters hold anything, and warns of what it cannot say', () => {
    class Open {
      @AnyAttribute() attributes: XmlAttribute[] = [{ name: 'a', localName: 'a', namespace: '', value: '1' }];
      @Convert({ read: () => 1, write: (node) => node.setAttribute('x', '1') }) @Element({ type: Number }) point = 1;
      @AnyElement() others: XmlElement[] = [];
    }
    describes(make(Open, { others: [new XmlElement('x', { namespace: 'urn:x' })] }), ['<point x="1"/>', '']);
    const messages = toXsd(Open).warnings.map(({ message }) => message);
    expect(messages.join()).to.include('Open.point is left to a converter').and.include('Open takes any element');
  });

  it('applies a style', () => {
    class PhoneBook {
      @Attribute() ownerName = 'Ada';
    }
    const style = new HyphenStyle();
    const { roots } = createModel(toXsd(PhoneBook, { style }).files);
    expect(persister.validate(roots, new Persister({ format: { style } }).write(new PhoneBook()))).to.equal(true);
  });
});
