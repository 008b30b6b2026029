// https://www.w3.org/TR/xml/#sec-guessing
import { XmlSyntaxError } from '../../errors/errors.js';

export const ENCODING_HINT = "Pass the real encoding as an option, such as { encoding: 'windows-1252' }.";

/** How the caller wants bytes decoded. */
export interface Decoding {
  /** Overrules the XML declaration, but not a byte-order mark. */
  readonly encoding?: string;
  /** For a document that neither has a mark nor declares an encoding. */
  readonly fallback?: string;
  readonly source?: string;
}

const NOT_TEXT: [RegExp, string][] = [
  [/^\x1f\x8b/, 'gzip data, which must be decompressed first'],
  [/^PK\x03\x04/, 'a zip archive, which must be unpacked first'],
  [/^(\0\0(\xfe\xff|\0<)|(\xff\xfe|<\0)\0\0)/, 'UTF-32, an encoding that TextDecoder does not know'],
  [/^Lo\xa7\x94/, 'EBCDIC, an encoding that TextDecoder does not know'],
];

/** How many bytes are searched for the XML declaration. */
export const HEAD_LENGTH = 1024;

/** The name that TextDecoder gives an encoding, or `ascii`, which it would take for windows-1252. */
export function canonicalEncoding(label: string): string | undefined {
  try {
    return /^(us-)?ascii$/i.test(label) ? 'ascii' : new TextDecoder(label.replace(/^utf16/i, 'utf-16')).encoding;
  } catch {
    return undefined;
  }
}

/** Finds the encoding of a document from its first bytes. */
export function detectEncoding(bytes: Uint8Array, { encoding: given, fallback, source }: Decoding): string {
  const refuse = (reason: string, hint?: string): never => {
    throw new XmlSyntaxError(reason, { hint, position: { source, line: 1, column: 1 } });
  };
  const known = (label: string): string =>
    canonicalEncoding(label) ?? refuse(`The encoding ${label} is not supported`, ENCODING_HINT);

  const end = bytes.subarray(0, HEAD_LENGTH).indexOf(0x3e) + 1 || HEAD_LENGTH;
  const head = String.fromCharCode.apply(null, bytes.subarray(0, end) as unknown as number[]);
  for (const [pattern, what] of NOT_TEXT) if (pattern.test(head)) refuse(`The input looks like ${what}`);

  const isBigEndian = /^(\xfe\xff|\0)/.test(head);
  const isWide = isBigEndian || /^(\xff\xfe|[^]\0)/.test(head);
  const evident = isWide ? (isBigEndian ? 'utf-16be' : 'utf-16le') : head.startsWith('\xef\xbb\xbf') && 'utf-8';
  if (given) return evident || known(given);

  const label = /^[^<]*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/.exec(head.replaceAll('\0', ''))?.[1];
  const declared = label && known(label);
  if (!declared) return evident || (fallback && canonicalEncoding(fallback)) || 'utf-8';
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says: .NET writes these.
  if (declared.startsWith('utf-16')) return evident || 'utf-8';
  if (evident && evident !== declared && (isWide || declared !== 'ascii')) {
    refuse(`The bytes are in ${evident}, but the declared encoding is ${label}`, `Pass { encoding: '${evident}' }.`);
  }
  return evident || declared;
}
