import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Convert,
  CycleError,
  Element,
  ElementError,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementUnion,
  LimitError,
  Namespace,
  PersistenceError,
  Persister,
  Root,
  SimpleSubtypes,
  Subtypes,
  Text,
  TransformError,
  TreeStrategy,
  UnionError,
  ValueRequiredError,
  XmlElement,
  XmlType,
  annotate,
  create,
  fromJson,
  listOf,
  parseXml,
  rfc822Date,
  toJson,
  unionOf,
  xs,
  type Class,
  type Converter,
  type Transform,
  type Type,
  type XmlAttribute,
} from 'xml-persister';
import { MODE, XSI, make } from '../../support/binding.js';
import { fails } from '../../support/fails.js';

const persister = new Persister({ format: { indent: 0 } });

/** Takes an object through JSON, expects an equal one that is written alike, and returns the data. */
function survives(object: object, type: Class | Class[] = object.constructor as Class): any {
  const json = toJson(object, { types: true });
  const back = fromJson(type as Class[], json) as object;
  expect(back).to.be.instanceOf(object.constructor).and.deep.equal(object);
  expect(persister.write(back)).to.equal(persister.write(object));
  return JSON.parse(json);
}

/** A class with one field called `value`. */
function boxOf(type: Type): new () => { value?: unknown } {
  return annotate(class Box {}, { value: Element({ type }) });
}

describe(`JSON (${MODE} decorators)`, () => {
  describe('of a simple value', () => {
    const percent: Transform<number> = { read: (text) => parseFloat(text) / 100, write: (value) => `${value * 100}%` };
    const lenientDate: Transform<Date> = { read: (text) => new Date(+text), write: (value) => String(+value) };
    const epoch = '1970-01-01T00:00:00.000Z';
    const cases: [title: string, type: Type, value: unknown, data: unknown][] = [
      ['a string that looks like a number', String, '007', '007'],
      ['a decimal', xs.decimal, '1.50', '1.50'],
      ['a bigint', BigInt, 2n ** 70n, '1180591620717411303424'],
      ['an infinity', Number, -Infinity, '-INF'],
      ['minus zero', Number, -0, { '@text': '-0' }],
      ['a date', Date, new Date(0), epoch],
      ['the date of a feed', rfc822Date, new Date(0), epoch],
      ['a URL', URL, new URL('https://example.com/a'), 'https://example.com/a'],
      ['bytes', Uint8Array, Uint8Array.of(1, 2), 'AQI='],
      ['bytes whose base64 is also hexadecimal', xs.hexBinary, Uint8Array.of(0, 0, 0), 'AAAA'],
      ['a list', listOf(BigInt), [1n, 2n], ['1', '2']],
      ['a qualified name', xs.QName, { namespace: 'urn:a', localName: 'b' }, { namespace: 'urn:a', localName: 'b' }],
      ['a union, as a string', unionOf(xs.long, String), 'many', 'many'],
      ['a union, as a bigint', unionOf(xs.long, String), 12n, '12'],
      ['a union, where a string would be taken', unionOf(xs.hexBinary, String), Uint8Array.of(1), { '@text': '01' }],
      ["a user's number", percent, 0.07, 0.07],
      ["a user's date, whose transform would write anything", lenientDate, new Date(0), epoch],
    ];
    for (const [title, type, value, data] of cases) {
      it(`gives back ${title}`, () => {
        expect(survives(make(boxOf(type), { value }))).to.deep.equal({ value: data });
      });
    }

    it("gives back a user's class that has only private fields", () => {
      class Cents {
        #count: number;
        constructor(count: number) {
          this.#count = count;
        }
        toString(): string {
          return String(this.#count);
        }
      }
      const Box = boxOf({ read: (text) => new Cents(+text), write: String });
      expect(survives(make(Box, { value: new Cents(5) }))).to.deep.equal({ value: { '@text': '5' } });
    });

    it('keeps the namespace of a name in a list that it holds as text', () => {
      const box = make(boxOf(listOf(unionOf(xs.long, xs.QName))), {
        value: [1n, { namespace: 'urn:a', localName: 'b' }],
      });
      const json = toJson(box, { types: true });
      expect(JSON.parse(json).value).to.deep.equal({ '@text': '1 ns1:b', '@prefixes': { ns1: 'urn:a' } });
      expect(fromJson(box.constructor as Class<object>, json)).to.deep.equal(box);
    });

    it('takes a safe integer for a bigint, and a date in any spelling that Date reads', () => {
      expect(fromJson(boxOf(BigInt), { value: 12 }).value).to.equal(12n);
      expect(fromJson(boxOf(Date), { value: '1970-01-01T01:00+01:00' }).value).to.deep.equal(new Date(0));
    });

    it('converts nothing else', () => {
      const refused: [Type, unknown][] = [
        [Number, '12'],
        [String, 12],
        [Boolean, 'true'],
        [xs.decimal, 1.5],
        [BigInt, 2 ** 60],
        [Date, 0],
        [Date, '2024-02-30T00:00:00.000Z'],
        [xs.hexBinary, '01'],
        [xs.QName, 'a:b'],
      ];
      for (const [type, value] of refused) fails(() => fromJson(boxOf(type), { value }), TransformError, 'Box.value');
    });
  });

  describe('of an object', () => {
    class Line {
      @Attribute({ type: BigInt }) id!: bigint;
      @Element({ type: Date, required: false }) sent?: Date;
    }
    @Root('order')
    class Order {
      @ElementList({ entry: 'line', type: Line, inline: true }) lines: Line[] = [];
      @ElementList({ entry: 'tag', required: false }) tags = new Set<string>();
    }
    const order = create(Order, { lines: [{ id: 1n, sent: new Date(0) }], tags: ['new'] });

    it('is the same with types as without, where nothing needs a tag', () => {
      expect(toJson(order, { types: true, indent: 2 })).to.equal(toJson(order, 2));
      survives(order);
    });

    it('is taken as text, with or without a byte-order mark, and as parsed data', () => {
      const text = toJson(order);
      for (const json of [text, `\uFEFF${text}`, JSON.parse(text)]) expect(fromJson(Order, json)).to.deep.equal(order);
    });

    it('may stand inside other data', () => {
      const { orders } = JSON.parse(toJson({ orders: [order], count: 1n }, { types: true }));
      expect(fromJson(Order, orders[0])).to.deep.equal(order);
    });

    it('holds with types only the bound fields, whatever toJSON says', () => {
      class Account {
        @Attribute() id = 'a';
        self: Account = this;

        toJSON(): string {
          return 'hidden';
        }
      }
      expect(toJson(new Account(), { types: true })).to.equal('{"id":"a"}');
      expect(fromJson(Account, { id: 'b', self: 1 }).self).to.be.instanceOf(Account);
    });

    it('says what is wrong, and where', () => {
      fails(() => fromJson(Order, '{"lines":'), PersistenceError, 'not JSON');
      fails(() => fromJson(Order, 'null'), ValueRequiredError, 'Order');
      fails(() => fromJson(Order, '[]'), TransformError, 'the fields of Order');
      fails(() => fromJson(Order, { lnies: [] }), PersistenceError, 'Did you mean lines?');
      const error = fails(() => fromJson(Order, { lines: [{ id: '1' }, {}] }), ValueRequiredError, 'Line.id');
      expect(error.path).to.equal('Order.lines[1].id');
    });

    it('takes no key for a way to a prototype or a method', () => {
      for (const key of ['__proto__', 'constructor', 'toString']) {
        fails(() => fromJson(Order, `{"${key}":{"prototype":{"x":1}}}`), PersistenceError, `no field "${key}"`);
      }
    });

    it('refuses a cycle, and nesting past the limit', () => {
      class Link {
        @Element({ type: () => Link, required: false }) next?: Link;
      }
      const loop = new Link();
      loop.next = loop;
      fails(() => toJson(loop, { types: true }), CycleError);
      fails(() => fromJson(Link, `${'{"next":'.repeat(5000)}{}${'}'.repeat(5000)}`), LimitError);
    });
  });

  describe('of a map', () => {
    class Scores {
      @ElementMap({ keyType: Number, valueType: BigInt }) byRound = new Map<number, bigint>();
    }
    class Settings {
      @ElementMap() values: Record<string, string> = {};
    }

    it('is an object, or pairs where an object would change the order', () => {
      expect(survives(create(Scores, { byRound: { 1: 5n, 2: 6n } })).byRound).to.deep.equal({ 1: '5', 2: '6' });
      const pairs = [2, 1].map((round) => [round, 5n] as const);
      expect(survives(create(Scores, { byRound: pairs })).byRound).to.deep.equal([
        [2, '5'],
        [1, '5'],
      ]);
    });

    it('may have any key', () => {
      const { values } = fromJson(Settings, '{"values":{"__proto__":"a","@type":"b"}}');
      expect(Object.entries(values).join(' ')).to.equal('__proto__,a @type,b');
    });
  });

  describe('of a union', () => {
    class Card {
      @Attribute() id!: string;
    }
    class Voucher {
      @Attribute() id!: string;
    }
    class Cash {
      @Attribute() till!: string;
    }
    class Sale {
      @ElementListUnion([
        { entry: 'card', type: Card, inline: true },
        { entry: 'voucher', type: Voucher, inline: true },
        { entry: 'cash', type: Cash, inline: true },
        { entry: 'on', type: Date, inline: true },
        { entry: 'note', inline: true },
      ])
      items: (Card | Voucher | Cash | Date | string)[] = [];
    }
    const sale = make(Sale, { items: [make(Voucher, { id: 'v' }), make(Cash, { till: '1' }), new Date(0), 'paid'] });

    it('names only the entries that could be of another alternative', () => {
      expect(survives(sale).items).to.deep.equal([
        { '@element': 'voucher', id: 'v' },
        { till: '1' },
        { '@element': 'on', '@value': '1970-01-01T00:00:00.000Z' },
        'paid',
      ]);
    });

    it('is refused without those tags, and with a tag that names nothing', () => {
      fails(() => fromJson(Sale, toJson(sale)), UnionError, 'Card, Voucher', 'types: true');
      fails(() => fromJson(Sale, { items: [{ '@element': 'gold' }] }), ElementError, '"gold"', 'card, voucher');
      fails(() => fromJson(Sale, { items: [{ '@element': 'note', '@value': 'a', b: 1 }] }), PersistenceError, '"b"');
    });

    it('needs no tag if the union is tagged itself', () => {
      class Contact {
        @ElementUnion([{ name: 'phone' }, { name: 'fax' }], { tagged: true })
        way!: { name: 'phone' | 'fax'; value: string };
      }
      const way = { name: 'fax', value: '1' } as const;
      expect(survives(make(Contact, { way }))).to.deep.equal({ way });
    });

    it('tells the text of mixed content from a value that is spelled as text', () => {
      class Diary {
        @Text()
        @ElementListUnion(
          [
            { entry: 'on', type: Date, inline: true },
            { entry: 'cash', type: Cash, inline: true },
          ],
          { tagged: true },
        )
        parts: (string | { name: 'on'; value: Date } | { name: 'cash'; value: Cash })[] = [];
      }
      survives(persister.read(Diary, '<diary>Paid <on>2024-01-02</on> at <cash till="1"/></diary>'));
    });
  });

  describe('of a subclass', () => {
    @Root('shape')
    @Subtypes(() => [Circle, Dot])
    class Shape {
      @Attribute() id!: string;
    }
    class Circle extends Shape {
      @Attribute({ type: Number }) radius!: number;
    }
    @XmlType('Dot')
    class Dot extends Shape {}
    class Drawing {
      @ElementList({ entry: 'shape', type: Shape, inline: true }) shapes: Shape[] = [];
    }

    it('has a type only if its fields do not show it', () => {
      const shapes = [make(Shape, { id: 'a' }), make(Circle, { id: 'b', radius: 1 }), make(Dot, { id: 'c' })];
      const data = survives(make(Drawing, { shapes }));
      expect(data.shapes).to.deep.equal([{ id: 'a' }, { id: 'b', radius: 1 }, { '@type': 'Dot', id: 'c' }]);
    });

    it('comes back as a root, given its own class or its base', () => {
      for (const type of [Dot, Shape]) survives(make(Dot, { id: 'c' }), type);
      survives(persister.read(Shape, `<shape ${XSI} xsi:type="Dot" id="c"/>`), [Drawing, Shape]);
    });

    it('is never one that the class does not list', () => {
      fails(() => fromJson(Drawing, { shapes: [{ '@type': 'Function' }] }), ElementError, 'Shape, Circle, Dot');
    });
  });

  describe('of one of several roots', () => {
    class Sum {
      @Element() operand!: string;
    }
    @Root('add')
    class Add extends Sum {}
    @Root('subtract')
    class Subtract extends Sum {}
    @Root('negate')
    class Negate {
      @Element() operand!: string;
    }

    it('names a root that only gives a name to a type', () => {
      expect(survives(make(Subtract, { operand: '1' }), [Add, Subtract])['@element']).to.equal('subtract');
    });

    it('names any other if it is given the roots, and one of them is alike', () => {
      const negate = make(Negate, { operand: '1' });
      fails(() => fromJson([Add, Negate], toJson(negate, { types: true })), UnionError, 'roots');
      const json = toJson(negate, { types: true, roots: [Add, Negate] });
      expect(fromJson([Add, Negate], json)).to.be.instanceOf(Negate);
      expect(toJson(make(Add, { operand: '1' }), { types: true, roots: [Add] })).to.equal('{"operand":"1"}');
    });

    it('tells roots of one name apart by their namespaces', () => {
      const [First, Second] = ['urn:1', 'urn:2'].map((reference) =>
        annotate(class extends Sum {}, {}, Root('sum'), Namespace({ reference })),
      );
      survives(make(Second, { operand: '1' }), [First, Second]);
    });
  });

  describe('of kept content', () => {
    @Root('project')
    class Project {
      @Element() name!: string;
      @Element() version!: string;
      @AnyAttribute() attributes: XmlAttribute[] = [];
      @AnyElement() rest: XmlElement[] = [];
    }
    const throughJson = (xml: string): string =>
      persister.write(fromJson(Project, toJson(persister.read(Project, xml), { types: true })));
    const known = '<name>a</name><version>1</version>';

    it('has no tag where the class gives the order', () => {
      const project = persister.read(Project, `<project id="1">${known}<x y="1">z</x></project>`);
      expect(toJson(project, { types: true })).to.equal(toJson(project));
      survives(project);
    });

    it('keeps each element in its place, and the root in its namespace', () => {
      const xml = '<project xmlns="urn:p"><first/><version>1</version><second/><name>a</name></project>';
      expect(throughJson(xml)).to.equal(xml);
    });

    it('keeps the place of an element after another has been put before it', () => {
      const project = persister.read(Project, '<project><name>a</name><x/><version>1</version></project>');
      project.rest.unshift(new XmlElement('new'));
      survives(project);
    });

    it('keeps children that have a prefix, and those that have none', () => {
      const xml = '<p:project xmlns:p="urn:p"><p:name>a</p:name><version>1</version></p:project>';
      expect(throughJson(xml)).to.equal(xml);
    });

    it('keeps the namespaces of attributes, and of names in values', () => {
      const xml = `<project xmlns:a="urn:a" xmlns:b="urn:b" xmlns:c="urn:c" is="c:z">${known}<x a:y="1">b:z</x></project>`;
      const root = parseXml(throughJson(xml));
      expect(root.namespaceOf('c')).to.equal('urn:c');
      expect(root.element('x')!.getAttribute('y', 'urn:a')).to.equal('1');
      expect(root.element('x')!.namespaceOf('b')).to.equal('urn:b');
    });

    it('keeps the prefix of an element, where the document has another for its namespace', () => {
      const xml = `<project xmlns="urn:p">${known}<p:x xmlns:p="urn:p"><p:y/></p:x></project>`;
      expect(throughJson(xml)).to.equal(xml);
    });

    it('refuses a tree or an order that is not one', () => {
      const project = (more: object): object => ({ name: 'a', version: '1', ...more });
      const tree = { name: 'x', children: [] };
      fails(() => fromJson(Project, project({ rest: [{ ...tree, children: [1] }] })), TransformError, 'an element');
      fails(() => fromJson(Project, project({ rest: [{ ...tree, attributes: { a: 1 } }] })), TransformError, '"a"');
      fails(() => fromJson(Project, project({ '@order': { rest: { children: ['b'] } } })), ElementError, '"b"');
      const prefixes = { 'a="1" b': 'urn:b' };
      fails(() => fromJson(Project, project({ '@order': { rest: { prefixes } } })), PersistenceError, 'prefix');
    });

    it('keeps the type and the attributes of a simple value', () => {
      @SimpleSubtypes([{ namespace: '', localName: 'Price' }])
      class Offer {
        @ElementList({ entry: 'price', inline: true }) prices: string[] = [];
      }
      const xml = `<offer ${XSI}><price>1</price><price xsi:type="Price" currency="EUR">1</price></offer>`;
      const offer = persister.read(Offer, xml);
      survives(offer);
      expect(persister.write(offer)).to.include('currency="EUR"');
    });
  });

  describe('of a class that the binder cannot look into', () => {
    class Point {
      constructor(readonly x: bigint) {}
    }

    it('holds the XML of its converter', () => {
      const converter: Converter<Point> = {
        read: (node) => new Point(BigInt(node.getAttribute('x')!)),
        write: (node, point) => void node.setAttribute('x', String(point.x)),
      };
      class Pin {
        @Convert(converter) @Element({ type: Point }) at!: Point;
      }
      const pin = make(Pin, { at: new Point(1n) });
      expect(survives(pin)).to.deep.equal({ at: { '@xml': '<stored><value x="1"/></stored>' } });
      fails(() => fromJson(Pin, toJson(pin)), TransformError, 'Pin.at', 'types: true');
    });

    it('needs the persister whose matcher or strategy knows the class', () => {
      class Animal {
        @Attribute() name = 'Rex';
      }
      class Dog extends Animal {}
      class Kennel {
        @Attribute({ type: Point }) at = new Point(1n);
        @Element({ type: Animal }) guest: Animal = new Dog();
      }
      const point: Transform<Point> = { read: (text) => new Point(BigInt(text)), write: ({ x }) => String(x) };
      const matcher = new Map([[Point, point]]);
      const persister = new Persister({ matcher, strategy: new TreeStrategy({ types: { dog: Dog } }) });
      const kennel = make(Kennel, { at: new Point(2n) });
      const back = fromJson(Kennel, toJson(kennel, { types: true, persister }), { persister });
      expect(back).to.deep.equal(kennel);
      expect(back.guest).to.be.instanceOf(Dog);
      fails(() => toJson(kennel, { types: true }), TransformError, 'Kennel.at', '{ persister }');
    });
  });
});
