import { XmlSyntaxError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQualifiedName } from '../../stream/characters.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import { decodeReferences } from './forgiving-references.js';
import { OrderedTree } from './ordered-tree.js';

/** The options of fast-xml-parser that shape its tree. Pass the object that the parser was given. */
export interface OrderedOptions {
  /** Default `'@_'`. */
  readonly attributeNamePrefix?: string;
  /** Default `'#text'`. */
  readonly textNodeName?: string;
  /** Default `'#cdata'`. */
  readonly cdataPropName?: string | false;
  /** Default `'#comment'`. */
  readonly commentPropName?: string | false;
  /** If it was off, references are replaced here, HTML's too. */
  readonly processEntities?: boolean | { readonly enabled?: boolean };
}

/**
 * Makes a source for `read` of a tree that fast-xml-parser has parsed with `preserveOrder: true`.
 *
 * @example
 * const options = { preserveOrder: true, ignoreAttributes: false, parseTagValue: false, trimValues: false };
 * const book = persister.read(Book, fromOrdered(new XMLParser(options).parse(xml), options));
 */
export function fromOrdered(tree: readonly unknown[], options: OrderedOptions = {}): XmlElement {
  const { attributeNamePrefix = '@_', textNodeName = '#text', processEntities = true } = options;
  const entitiesEnabled = typeof processEntities === 'object' ? processEntities.enabled : processEntities;
  return new OrderedTree({
    attributePrefix: attributeNamePrefix,
    textKey: textNodeName,
    cdataKey: options.cdataPropName || '#cdata',
    commentKey: options.commentPropName || '#comment',
    decodeName: checkedName,
    decodeText: entitiesEnabled === false ? decodeReferences : (text) => text,
  }).toElement(tree);
}

function checkedName(key: string): string {
  if (isQualifiedName(key)) return key;
  throw new XmlSyntaxError(`${show(key)} is not a legal name`, {
    hint: 'If an option of the parser put it in the tree, pass the options to fromOrdered too.',
  });
}
