// https://www.w3.org/TR/xml/#sec-guessing
import { XmlSyntaxError } from '../../errors/errors.js';
import { encodingOf } from './labels.js';

export const ENCODING_HINT = "Pass the real encoding as an option, such as { encoding: 'windows-1252' }.";

/** How the caller wants bytes decoded. */
export interface DecodeOptions {
  /** Overrules the XML declaration, but not a byte-order mark. */
  readonly encoding?: string;
  /** For a document that has no byte-order mark and declares no encoding. */
  readonly fallback?: string;
  /** The name of the document, for errors. */
  readonly source?: string;
}

const UNREADABLE_FORMATS = [
  { signature: /^\x1f\x8b/, description: 'gzip data, which must be decompressed first' },
  { signature: /^PK\x03\x04/, description: 'a zip archive, which must be unpacked first' },
  {
    signature: /^(\0\0(\xfe\xff|\0<)|(\xff\xfe|<\0)\0\0)/,
    description: 'UTF-32, an encoding that TextDecoder does not know',
  },
  { signature: /^Lo\xa7\x94/, description: 'EBCDIC, an encoding that TextDecoder does not know' },
];

const DECLARED_LABEL = /^[^<]*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/;

/** The head of a document is searched for the XML declaration. It ends at the first `>`, or after this many bytes. */
const MAX_HEAD_LENGTH = 1024;
const GREATER_THAN = 0x3e;

/** Whether enough of a document has arrived for `detectEncoding`. */
export function hasWholeHead(bytes: Uint8Array): boolean {
  return bytes.length >= MAX_HEAD_LENGTH || bytes.includes(GREATER_THAN);
}

/** Finds the encoding of a document from its first bytes. */
export function detectEncoding(bytes: Uint8Array, options: DecodeOptions): string {
  const refuse = (reason: string, hint?: string): never => {
    throw new XmlSyntaxError(reason, { hint, position: { source: options.source, line: 1, column: 1 } });
  };
  const requireEncoding = (label: string): string =>
    encodingOf(label) ?? refuse(`The encoding ${label} is not supported`, ENCODING_HINT);

  const head = headOf(bytes);
  for (const { signature, description } of UNREADABLE_FORMATS) {
    if (signature.test(head)) refuse(`The input looks like ${description}`);
  }
  const sniffed = sniffUnicode(head);
  if (options.encoding) return sniffed ?? requireEncoding(options.encoding);

  const label = declaredLabelOf(head.replaceAll('\0', ''));
  if (!label) return sniffed || (options.fallback && encodingOf(options.fallback)) || 'utf-8';

  const declared = requireEncoding(label);
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says: .NET writes these.
  if (declared.startsWith('utf-16')) return sniffed ?? 'utf-8';
  if (!sniffed) return declared;
  const isCompatible = sniffed === declared || (sniffed === 'utf-8' && declared === 'ascii');
  if (!isCompatible) {
    refuse(`The bytes are in ${sniffed}, but the declared encoding is ${label}`, `Pass { encoding: '${sniffed}' }.`);
  }
  return sniffed;
}

/** The encoding that the XML declaration of a text names, also if white space or a byte-order mark precedes it. */
export function declaredLabelOf(text: string): string | undefined {
  return DECLARED_LABEL.exec(text)?.[1];
}

/** The head of a document, with one character for each byte. */
function headOf(bytes: Uint8Array): string {
  const end = bytes.subarray(0, MAX_HEAD_LENGTH).indexOf(GREATER_THAN) + 1 || MAX_HEAD_LENGTH;
  return String.fromCharCode.apply(null, bytes.subarray(0, end) as unknown as number[]);
}

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 with no mark. */
function sniffUnicode(head: string): string | undefined {
  if (/^(\xfe\xff|\0)/.test(head)) return 'utf-16be';
  if (/^(\xff\xfe|[^]\0)/.test(head)) return 'utf-16le';
  return head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined;
}
