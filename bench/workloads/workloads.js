import { attribute, element, text } from './shape.js';
import { boolean, code, decimal, instant, integer, oneOf, prose, words } from './values.js';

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

const catalogue = list('catalogue', 'book', book);

/**
 * `root` is the document's element, and `model` the part of it that is bound, if not all. `form` is `document` (one
 * list of records), `messages` (many documents) or `stream` (one list, in chunks of bytes).
 */
export const WORKLOADS = Object.fromEntries(
  Object.entries({
    catalogue: { root: catalogue },
    track: { root: list('track', 'point', point) },
    invoices: {
      root: list('part:batch', 'part:invoice', invoice),
      namespaces: { part: 'urn:example:billing:parts', basic: 'urn:example:billing:basics' },
    },
    feed: { root: list('feed', 'article', article) },
    skipping: { root: catalogue, model: list('catalogue', 'book', [book[0], book[2]]), partial: true },
    messages: { root: element('order', order), form: 'messages' },
    records: { root: catalogue, form: 'stream' },
  }).map(([name, given]) => [name, { name, form: 'document', namespaces: {}, model: given.root, ...given }]),
);

/** The workloads whose geometric mean is judged: one whole document, wholly bound. */
export const isWhole = ({ form, partial }) => form === 'document' && !partial;
