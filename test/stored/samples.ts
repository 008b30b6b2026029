// The objects behind the documents in `fixtures`. A release adds to these and never changes them.
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  CycleStrategy,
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
  Root,
  Signature,
  Subtypes,
  Text,
  TreeStrategy,
  Version,
  XmlElement,
  XmlType,
  enumOf,
  listOf,
  xs,
  type PersisterOptions,
  type QName,
  type XmlAttribute,
} from 'xml-persister';
import { make } from '../support/binding.js';

@Root('values')
class Values {
  @Version({ revision: 2 }) version = 2;
  @Attribute() text = ' "a"\t<b>\r\n& 😀';
  @Attribute({ type: String, required: false, empty: 'none' }) unset?: string;
  @Element() padded = ' a\r\n<&> é日 ';
  @Element({ data: true }) script = 'a]]>b\rc';
  @Element() blank = '';
  @Element({ type: String, nillable: true }) nil: string | null = null;
  @Element({ type: listOf(Number) }) numbers = [0, -0, 1.5, 1e21, 1e-7, 2 ** 60, NaN, -Infinity];
  @Element({ type: BigInt }) big = 9007199254740993n;
  @Element({ type: Boolean }) flag = false;
  @Element({ type: Date }) date = new Date('2024-02-29T01:02:03.004Z');
  @Element({ type: URL }) url = new URL('https://example.com/?a=1&b=2');
  @Element({ type: Uint8Array }) bytes = Uint8Array.of(0, 255, 16);
  @Element({ type: xs.hexBinary }) hex = Uint8Array.of(0, 255, 16);
  @Element({ type: xs.decimal }) amount = '1.10';
  @Element({ type: xs.QName }) code: QName = { namespace: 'urn:codes', localName: 'Late' };
  @Element({ type: enumOf(['open', 'closed']) }) state: 'open' | 'closed' = 'closed';
}

@Signature('x')
@Root('point')
class Point {
  @Attribute({ type: Number }) readonly x: number;
  constructor(x: number) {
    this.x = x;
  }
}

@Root('collections')
class Collections {
  @ElementList({ type: Point }) points = [new Point(1), new Point(2)];
  @ElementList({ entry: 'tag', inline: true }) tags = new Set(['a', '']);
  @ElementList({ type: Number, nillable: true }) gaps = [1, null];
  @ElementArray() names = ['a', null, ''];
  @ElementArray({ type: Point }) corners = [null, new Point(3)];
  @ElementMap() plain = new Map([
    ['k', 'v'],
    ['n', null],
  ]);
  @ElementMap({ key: 'k', attribute: true }) keyed: Record<string, string | null> = { a: '', b: null };
  @ElementMap({ keyType: Point, valueType: Number, entry: 'at', inline: true }) byPoint = new Map([[new Point(4), 5]]);
  @ElementUnion([{ name: 'label' }, { name: 'count', type: Number }]) either: string | number = 7;
  @Path('a/b[1]') @Attribute({ required: false }) first?: string;
  @Path('a/b[2]') @Text() second = 'b';
}

class Paragraph {
  @Text()
  @ElementListUnion(
    [
      { entry: 'b', inline: true },
      { entry: 'i', inline: true },
    ],
    { tagged: true },
  )
  parts: (string | { name: 'b' | 'i'; value: string })[] = [
    'a ',
    { name: 'i', value: 'b' },
    ' ',
    { name: 'b', value: 'c' },
  ];
}

@Subtypes(() => [Card])
class Payment {
  @Attribute() id = 'p';
}

@XmlType({ name: 'Card', namespace: 'urn:pay', qualified: true })
class Card extends Payment {
  @Element() last4 = '0042';
}

class Cash extends Payment {}

@Root('saleRecord')
@Namespace({ reference: 'urn:shop' })
@NamespaceList([{ prefix: 'm', reference: 'urn:meta' }])
class Sale {
  @Attribute('m:soldBy') seller = 's';
  @Namespace({ reference: '' }) @Element({ type: Paragraph }) shortNote = new Paragraph();
  @ElementList({ entry: 'payment', type: Payment, inline: true }) payments = [new Payment(), new Card(), new Cash()];
  @AnyElement() rest = [new XmlElement('x:more', { namespace: 'urn:x', children: ['t'] })];
  @AnyAttribute() extra: XmlAttribute[] = [{ name: 'z', localName: 'z', namespace: '', value: '1' }];
}

@Root('ring')
class Ring {
  @Element() name!: string;
  @ElementList({ type: () => Ring }) next!: Ring[];
}

function ring() {
  const first = make(Ring, { name: 'a', next: [] });
  first.next.push(make(Ring, { name: 'b', next: first.next }), first);
  return first;
}

export const SAMPLES: Record<string, { value: object; options?: PersisterOptions; encoding?: string }> = {
  values: { value: new Values() },
  'values-latin1': { value: new Values(), encoding: 'ISO-8859-1' },
  'values-utf16': { value: new Values(), encoding: 'UTF-16' },
  collections: { value: new Collections() },
  types: {
    value: new Sale(),
    options: { strategy: new TreeStrategy({ types: { 'shop.Cash': Cash } }), format: { style: new HyphenStyle() } },
  },
  cycles: { value: ring(), options: { strategy: new CycleStrategy() } },
};
