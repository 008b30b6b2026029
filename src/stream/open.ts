import { PersistenceError, XmlSyntaxError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import { asBytes, decode, stripBom } from './encoding/decoder.js';
import { resolveLimits, type Limits } from './limits.js';
import type { ParseContext, Provider } from './provider.js';
import { TextReader } from './reader/text-reader.js';
import type { XmlReader } from './reader/xml-reader.js';
import { fromDom, isDomNode, type DomNode } from './tree/dom.js';
import { readTree } from './tree/read-element.js';
import { TreeReader } from './tree/tree-reader.js';
import { isXmlElement, type XmlElement } from './tree/xml-element.js';

/** A whole document: text, bytes in any encoding, an `XmlElement` or a W3C DOM node. */
export type XmlSource = string | ArrayBufferView | ArrayBufferLike | XmlElement | DomNode;

/** How a document is decoded and named. */
export interface InputOptions {
  /** The encoding of bytes. It overrules the XML declaration, but not a byte-order mark. */
  readonly encoding?: string;
  /** Shown in errors: a file name or URL. */
  readonly name?: string;
}

/** The options of {@link parseXml}. */
export interface ParseOptions extends InputOptions {
  readonly limits?: Partial<Limits>;
  readonly provider?: Provider;
}

/** @internal Opens a reader on any kind of input. Its first `next()` gives the root's start tag. */
export function openReader(input: XmlSource, context: ParseContext, provider?: Provider, encoding?: string): XmlReader {
  const { source } = context;
  if (typeof input === 'string') return openText(stripBom(input), context, provider);
  const bytes = asBytes(input);
  if (bytes) return openText(decode(bytes, { encoding, source }), context, provider);
  if (isXmlElement(input)) return new TreeReader(input, context);
  if (!isDomNode(input)) {
    throw new PersistenceError(`Expected a string, bytes, an XmlElement or a DOM node, but got ${show(input)}`, {
      hint: 'Await a promise first. For a stream, a Response or a Blob, use readAsync.',
    });
  }
  const root = fromDom(input, (message) => {
    throw new XmlSyntaxError(`DOMParser refused the document: ${message.trim()}`, { position: { source } });
  });
  return new TreeReader(root, context);
}

function openText(text: string, context: ParseContext, provider?: Provider): XmlReader {
  const parsed = provider?.parse?.(text, context);
  return parsed ? new TreeReader(parsed.root, context, parsed.locate) : new TextReader(text, context);
}

/** Parses a document into a tree, with no class. */
export function parseXml(source: XmlSource, { limits, name, provider, encoding }: ParseOptions = {}): XmlElement {
  const reader = openReader(source, { limits: resolveLimits(limits), source: name }, provider, encoding);
  reader.next();
  const root = readTree(reader);
  reader.finish();
  return root;
}

export function isXmlSource(value: unknown): value is XmlSource {
  return typeof value === 'string' || !!asBytes(value) || isXmlElement(value) || isDomNode(value);
}
