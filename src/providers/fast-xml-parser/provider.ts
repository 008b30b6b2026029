import { XMLParser } from 'fast-xml-parser';
import type { ParsedDocument, ParseContext, Provider } from '../../stream/provider.js';
import { Lines } from '../../stream/reader/lines.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import { Repairer } from './repairer.js';
import { OrderedTree } from './ordered-tree.js';

/** With these, fast-xml-parser changes no value, and sets no limit of its own. */
const PARSER_OPTIONS = {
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
    const { markup, tagOffsets } = new Repairer(text, options).repair();
    const offsets = new Map<XmlElement, number>();
    const restore = (parsed: string): string => markup.restore(parsed);
    const format = { attributePrefix: '@_', textKey: '#text', decodeName: restore, decodeText: restore };
    // Elements are made in document order, which is the order of `tagOffsets`.
    const recordOffset = (element: XmlElement): void => void offsets.set(element, tagOffsets[offsets.size]);
    const tree = new XMLParser(PARSER_OPTIONS).parse(markup.take());
    const root = new OrderedTree(format, recordOffset).toElement(tree);
    const lines = new Lines(text);
    return { root, locate: (element, attribute) => lines.at(offsets.get(element)!, attribute) };
  }
}
