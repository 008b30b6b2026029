import { attribute, element, text } from './shape.js';
import { boolean, code, decimal, instant, integer, oneOf, prose, words, wordOutsideAscii } from './values.js';

const optional = true;
const list = (root, entry, shape) => element(root, [element(entry, shape, { most: Infinity })]);

const book = [
  attribute('id', integer(1e7)),
  attribute('stocked', boolean),
  element('title', words(2, 7)),
  element('author', [element('given', words(1)), element('family', words(1))], { most: 2 }),
  element('isbn', code('978-')),
  element('price', decimal(200, 2)),
  element('pages', integer(1200)),
  element('subject', words(1), { most: 3 }),
  element('blurb', words(5, 14), { optional }),
];

const point = [
  attribute('lat', decimal(90, 6)),
  attribute('lon', decimal(180, 6)),
  attribute('height', decimal(3000, 1)),
  attribute('at', instant),
  attribute('satellites', integer(20)),
  attribute('pulse', integer(200), { optional }),
  attribute('moving', boolean),
];

const money = [attribute('currency', oneOf('EUR', 'USD', 'NOK')), text(decimal(9000, 2))];
const party = [
  element('basic:name', words(2, 3)),
  element('part:address', [
    element('basic:street', words(2)),
    element('basic:town', words(1)),
    element('basic:postcode', code('P'), { optional }),
  ]),
];
const line = [element('basic:item', words(2, 4)), element('basic:count', integer(50)), element('basic:price', money)];
const invoice = [
  element('basic:number', code('INV-')),
  element('basic:issued', instant),
  element('part:seller', party),
  element('part:buyer', party),
  element('part:line', line, { most: 5 }),
  element('basic:total', money),
];

const article = [
  element('headline', prose(4, 10)),
  element('url', code('https://example.com/read?from=feed&id=')),
  element('posted', instant),
  element('summary', prose(30, 70)),
  element('body', prose(80, 240), { cdata: true }),
];

const order = [
  attribute('id', code('o-')),
  attribute('urgent', boolean),
  element('placed', instant),
  element('customer', [element('name', words(2)), element('email', code('orders@example.com?c='))]),
  element('item', [attribute('sku', code('s-')), element('label', words(3, 6)), element('cost', decimal(500, 2))], {
    most: 11,
  }),
  element('remark', words(6, 12), { optional }),
];

const FIELD_VALUES = [words(1, 2), integer(1e5), code('c-'), decimal(900, 2)];
const contact = Array.from({ length: 24 }, (_, index) =>
  element(`field${index + 1}`, FIELD_VALUES[index % FIELD_VALUES.length], { optional, absentOneIn: 2 }),
);

const place = [
  attribute('label', wordOutsideAscii),
  element('town', wordOutsideAscii),
  element('region', wordOutsideAscii),
  element('alias', wordOutsideAscii, { most: 3 }),
];

/** `model` is the document's element. `form` is `document` (one list of records) or `messages` (many documents). */
export const WORKLOADS = Object.fromEntries(
  Object.entries({
    catalogue: { model: list('catalogue', 'book', book) },
    track: { model: list('track', 'point', point) },
    invoices: {
      model: list('part:batch', 'part:invoice', invoice),
      namespaces: { part: 'urn:example:billing:parts', basic: 'urn:example:billing:basics' },
    },
    feed: { model: list('feed', 'article', article) },
    sparse: { model: list('contacts', 'contact', contact) },
    'non-ascii': { model: list('places', 'place', place) },
    messages: { model: element('order', order), form: 'messages' },
  }).map(([name, given]) => [name, { name, form: 'document', namespaces: {}, ...given }]),
);
