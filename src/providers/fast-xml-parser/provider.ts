import { XMLParser } from 'fast-xml-parser';
import type { ParsedDocument, ParseContext, Provider } from '../../stream/provider.js';
import { Lines } from '../../stream/reader/lines.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import { Mender } from './mender.js';
import { OrderedTree } from './ordered-tree.js';

/** With these, fast-xml-parser changes no value, and sets no limit of its own. */
const AS_WRITTEN = {
  preserveOrder: true,
  ignoreAttributes: false,
  parseTagValue: false,
  processEntities: false,
  trimValues: false,
  maxNestedTags: Infinity,
  // Saves joining the names of all open elements for each node.
  jPath: false,
} as const;

/**
 * Reads the not-quite-XML of real feeds: a bare `&` or `<`, HTML's named entities, stray control characters.
 * A document whose structure is in doubt, such as a truncated one, is still an `XmlSyntaxError`.
 *
 * @example
 * const persister = new Persister({ provider: new FastXmlParserProvider() });
 * persister.read(Item, '<item><title>R&D&nbsp;news</title></item>');
 */
export class FastXmlParserProvider implements Provider {
  parse(text: string, options: ParseContext): ParsedDocument {
    const { markup, tagOffsets } = new Mender(text, options).mend();
    const offsets = new Map<XmlElement, number>();
    const restore = (held: string): string => markup.restore(held);
    const root = new OrderedTree(
      { attributePrefix: '@_', textKey: '#text', nameOf: restore, textOf: restore },
      (element) => offsets.set(element, tagOffsets[offsets.size]),
    ).toElement(new XMLParser(AS_WRITTEN).parse(markup.take()));
    const lines = new Lines(text);
    return { root, locate: (element, attribute) => lines.at(offsets.get(element)!, attribute) };
  }
}
