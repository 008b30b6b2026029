import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Commit,
  CycleError,
  Element,
  ElementError,
  ElementList,
  ElementListUnion,
  ElementMap,
  ElementUnion,
  Path,
  PersistenceError,
  Root,
  Signature,
  Subtypes,
  Text,
  TransformError,
  UnionError,
  ValueRequiredError,
  XmlElement,
  XmlType,
  create,
  write,
  xs,
  type XmlAttribute,
} from 'xml-persister';
import { MODE, make } from '../../support/binding.js';
import { fails } from '../../support/fails.js';

const oneLine = (value: object): string => write(value, { format: { indent: 0 } });

describe(`create (${MODE} decorators)`, () => {
  class Money {
    @Attribute() currency!: string;
    @Text({ type: xs.decimal }) value!: string;
  }
  class Line {
    @Element() item!: string;
    @Element({ type: Money }) price!: Money;
  }
  @Root('bill')
  class Bill {
    @Attribute({ type: BigInt }) number!: bigint;
    @Element({ type: Date, required: false }) sent?: Date;
    @ElementList({ entry: 'line', type: Line, inline: true, required: false }) lines: Line[] = [];

    get isEmpty(): boolean {
      return this.lines.length === 0;
    }

    label(): string {
      return `Bill ${this.number}`;
    }
  }
  const price = { currency: 'EUR', value: '1.50' };

  it('makes instances at every depth', () => {
    const bill = create(Bill, { number: 1n, lines: [{ item: 'Tea', price }] });
    expect(bill.label()).to.equal('Bill 1');
    expect(bill.lines[0].price).to.be.instanceOf(Money);
    expect(oneLine(bill)).to.equal(
      '<bill number="1"><line><item>Tea</item><price currency="EUR">1.50</price></line></bill>',
    );
  });

  it('lets lists and optional fields be left out, or be undefined', () => {
    expect(create(Bill, { number: 1n, sent: undefined })).to.deep.equal(make(Bill, { number: 1n }));
  });

  it('keeps an instance that it is given, and copies an array', () => {
    const lines = [create(Line, { item: 'Tea', price })];
    const bill = create(Bill, { number: 1n, lines });
    expect(bill.lines[0]).to.equal(lines[0]);
    expect(bill.lines).not.to.equal(lines);
  });

  it('takes the spread of an instance', () => {
    const bill = create(Bill, { number: 1n, lines: [{ item: 'Tea', price }] });
    expect(create(Bill, { ...bill, number: 2n })).to.deep.equal(make(Bill, { number: 2n, lines: bill.lines }));
  });

  describe('refuses', () => {
    it('a missing field, with the way to it', () => {
      const lines = [{ item: 'Tea', price: { currency: 'EUR' } }];
      // @ts-expect-error value is missing
      const error = fails(() => create(Bill, { number: 1n, lines }), ValueRequiredError, 'Money.value is required');
      expect(error.path).to.equal('Bill.lines[0].price.value');
    });

    it('a misspelt field, and offers the nearest', () => {
      // @ts-expect-error sant is no field
      fails(() => create(Bill, { number: 1n, sant: new Date() }), PersistenceError, '"sant"', 'Did you mean sent?');
    });

    it('a value of another type', () => {
      // @ts-expect-error a date is no string
      fails(() => create(Bill, { number: 1n, sent: 'today' }), TransformError, 'Bill.sent', '"today"');
      // @ts-expect-error a list is no object
      fails(() => create(Bill, { number: 1n, lines: { item: 'Tea' } }), TransformError, 'expected an array');
      // @ts-expect-error a line is no string
      fails(() => create(Bill, { number: 1n, lines: ['Tea'] }), TransformError, 'the fields of Line');
    });

    it('a value that the compiler cannot judge', () => {
      fails(() => create(Money, { currency: 'EUR', value: '1,50' }), TransformError, 'Money.value', '"1,50"');
    });

    it('data that contains itself', () => {
      class Link {
        @Element({ type: () => Link, required: false }) next?: Link;
      }
      const loop: Link = {};
      loop.next = loop;
      fails(() => create(Link, loop), CycleError, 'contains itself');
    });
  });

  it('fills maps from a Map, pairs or a plain object', () => {
    class Rates {
      @ElementMap({ entry: 'rate', keyType: Number, valueType: Money }) byYear = new Map<number, Money>();
    }
    const expected = new Map([[2020, make(Money, price)]]);
    expect(create(Rates, { byYear: new Map([[2020, price]]) }).byYear).to.deep.equal(expected);
    expect(create(Rates, { byYear: [[2020, price]] }).byYear).to.deep.equal(expected);
    expect(create(Rates, { byYear: { 2020: price } }).byYear).to.deep.equal(expected);
  });

  it('fills a Set, and gives a required list that has no initial value an empty one', () => {
    class Post {
      @ElementList({ entry: 'tag' }) tags = new Set<string>();
      @ElementList({ entry: 'link' }) links!: string[];
    }
    expect(create(Post, { tags: ['a', 'a'] })).to.deep.equal(make(Post, { tags: new Set(['a']), links: [] }));
  });

  it('reaches fields under a path, nil elements and kept content', () => {
    class Page {
      @Path('head') @Element() title!: string;
      @Element({ type: String, nillable: true }) author!: string | null;
      @AnyAttribute() attributes: XmlAttribute[] = [];
      @AnyElement() rest: XmlElement[] = [];
    }
    const attributes = [{ name: 'lang', localName: 'lang', namespace: '', value: 'en' }];
    const page = create(Page, { title: 'Home', author: null, attributes, rest: [new XmlElement('hr')] });
    expect(oneLine(page)).to.match(
      /^<page [^>]*lang="en"[^>]*><head><title>Home<\/title><\/head><author [^>]*nil.*<hr\/>/,
    );
  });

  it('constructs through a signature, and runs the callbacks of reading', () => {
    @Signature('x')
    class Point {
      @Attribute({ type: Number }) readonly x: number;
      double = 0;

      constructor(x: number) {
        this.x = x;
      }

      @Commit() derive(): void {
        this.double = this.x * 2;
      }
    }
    expect({ ...create(Point, { x: 2, double: 0 }) }).to.deep.equal({ x: 2, double: 4 });
  });

  describe('in a union', () => {
    class Card {
      @Attribute() number!: string;
    }
    class Cash {
      @Attribute() till!: string;
    }
    class Cheque {
      @Attribute() number!: string;
    }
    class Sale {
      @ElementListUnion([
        { entry: 'card', type: Card, inline: true },
        { entry: 'cash', type: Cash, inline: true },
        { entry: 'cheque', type: Cheque, inline: true },
      ])
      payments: (Card | Cash | Cheque)[] = [];
    }

    it('takes a plain object as the one alternative that it fits', () => {
      expect(create(Sale, { payments: [{ till: '1' }] }).payments[0]).to.be.instanceOf(Cash);
    });

    it('refuses one that fits two, or none', () => {
      fails(() => create(Sale, { payments: [{ number: '1' }] }), UnionError, 'Card, Cheque', 'instance');
      // @ts-expect-error no alternative has a coupon
      fails(() => create(Sale, { payments: [{ coupon: '1' }] }), UnionError, '{ coupon }', 'card, cash, cheque');
    });

    it('takes the name of a tagged value', () => {
      class Contact {
        @ElementUnion([{ name: 'phone' }, { name: 'card', type: Card }], { tagged: true })
        way!: { name: 'phone'; value: string } | { name: 'card'; value: Card };
      }
      const { way } = create(Contact, { way: { name: 'card', value: { number: '1' } } });
      expect(way.value).to.be.instanceOf(Card);
      // @ts-expect-error fax is no alternative
      fails(() => create(Contact, { way: { name: 'fax', value: '1' } }), ElementError, '"fax"', 'phone, card');
    });
  });

  it('takes an instance of a subclass, and refuses to make an abstract class', () => {
    @XmlType({ name: 'Shape', abstract: true })
    @Subtypes(() => [Circle])
    abstract class Shape {
      @Attribute({ type: String, required: false }) id?: string;
    }
    class Circle extends Shape {
      @Attribute({ type: Number }) radius!: number;
    }
    class Drawing {
      @Element({ type: Shape }) shape!: Shape;
    }
    expect(create(Drawing, { shape: create(Circle, { radius: 1 }) }).shape).to.be.instanceOf(Circle);
    fails(() => create(Drawing, { shape: { id: 'a' } }), ElementError, 'Shape is abstract');
  });
});
