import { annotate, AnyAttribute, Element, ElementList, Persister, Root, Text } from 'xml-persister';
import { modelOf } from '../contenders/xml-persister.js';
import { documentsOf } from './documents.js';
import { WORKLOADS } from './workloads.js';

const persister = new Persister();
const listOf = (type) => annotate(class {}, { n: ElementList({ entry: 'n', type, inline: true }) }, Root('list'));
const listed = (entry, count) => `<list>${entry.repeat(count)}</list>`;

export class Nested {}
annotate(Nested, { n: Element({ type: () => Nested, required: false }) }, Root('n'));
export const nested = (depth) => '<n>'.repeat(depth) + '</n>'.repeat(depth);
const depthOf = (node) => (node ? 1 + depthOf(node.n) : 0);

export const Open = annotate(class {}, { attributes: AnyAttribute() }, Root('n'));
export const tagWith = (count, attribute) => `<n${Array.from({ length: count }, (_, at) => attribute(at)).join('')}/>`;

const Catalogue = modelOf(WORKLOADS.catalogue).Document;
const Chains = listOf(Nested);
const Tags = listOf(Open);
const Numbers = listOf(Number);
const Passage = annotate(class {}, { text: Text({ type: String }) }, Root('passage'));

/**
 * Documents that grow in one dimension. `make(size, times)` gives about `size * times` characters, and what
 * `count` must find in the result of `read`.
 */
export const GROWING = {
  wide: {
    grows: 'records in a list',
    make(size, times) {
      const [{ xml, data }] = documentsOf(WORKLOADS.catalogue, size * times);
      return { xml, count: data.book.length };
    },
    read: (xml) => persister.read(Catalogue, xml),
    count: ({ book }) => book.length,
  },
  deep: {
    grows: 'depth, from 90 to 900',
    make: (size, times) => ({ xml: listed(nested(90 * times), size / 630), count: 90 * times }),
    read: (xml) => persister.read(Chains, xml),
    count: ({ n }) => depthOf(n.at(-1)),
  },
  text: {
    grows: 'one text, with references',
    make(size, times) {
      const lines = Math.round(size / 45) * times;
      const line = (ampersand) => `Salt ${ampersand} pepper, to the taste of the cook.\n`;
      return { xml: `<passage>${line('&amp;').repeat(lines)}</passage>`, count: line('&').length * lines };
    },
    read: (xml) => persister.read(Passage, xml),
    count: ({ text }) => text.length,
  },
  attributes: {
    grows: 'attributes of a tag, from 900 to 9,000',
    make(size, times) {
      const tag = tagWith(900 * times, (at) => ` a${10_000 + at}="value"`);
      return { xml: listed(tag, Math.ceil(size / 13_500)), count: 900 * times };
    },
    read: (xml) => persister.read(Tags, xml),
    count: ({ n }) => n.at(-1).attributes.length,
  },
  errors: {
    grows: 'errors that `safeRead` reports',
    make(size, times) {
      // An error costs far more than its few characters, so this document is smaller.
      const count = Math.ceil(size / 500) * times;
      return { xml: listed('<n>many</n>\n', count), count };
    },
    read: (xml) => persister.safeRead(Numbers, xml, { maxErrors: Infinity }),
    count: ({ errors }) => errors.length,
  },
};
