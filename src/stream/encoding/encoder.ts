import { PersistenceError } from '../../errors/errors.js';
import { encodingOf } from './labels.js';
import { encodeLegacy } from './legacy-encoder.js';

/** Labels of the Encoding Standard that neither libxml2 nor Java knows. */
const BROWSER_LABELS = /^csiso8859|visual|logical|koi$|dos-874|ukrainian/i;

/** Encodes a document. A character that the encoding lacks becomes a character reference. */
export function encode(xml: string, label: string): Uint8Array {
  const encoding = encodingOf(label);
  if (!encoding || encoding === 'iso-2022-jp') throw new PersistenceError(`Cannot write the encoding ${label}`);
  if (encoding === 'utf-8') return new TextEncoder().encode(xml);
  if (encoding.startsWith('utf-16')) return encodeUtf16(`\ufeff${xml}`, encoding === 'utf-16le');
  return encodeLegacy(xml, label, encoding);
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** Makes a prolog start with an XML declaration of the encoding, which defaults to the one that the prolog declares. */
export function withDeclaration(prolog = '', requested?: string): { prolog: string; encoding: string } {
  const oldDeclaration = /^\s*<\?xml\s[^]*?\?>|^\ufeff/.exec(prolog)?.[0] ?? '';
  const valueOf = (name: string): string | undefined =>
    new RegExp(`${name}\\s*=\\s*.([^"']+)`).exec(oldDeclaration)?.[1];
  const encoding = requested ?? valueOf('encoding') ?? 'UTF-8';
  const standalone = valueOf('standalone');
  const rest = standalone ? ` standalone="${standalone}"` : '';
  const declaration = `<?xml version="1.0" encoding="${declaredNameOf(encoding)}"${rest}?>`;
  // UTF-16 gets its mark from `encode`, and the legacy encodings have none.
  const bom = prolog[0] === '\ufeff' && encodingOf(encoding) === 'utf-8' ? prolog[0] : '';
  return { prolog: bom + declaration + prolog.slice(oldDeclaration.length), encoding };
}

/** Other parsers know few of the labels of Unicode, and XML allows no colon or leading digit in an encoding's name. */
function declaredNameOf(label: string): string {
  // The byte-order mark tells the two kinds of UTF-16 apart.
  const encoding = encodingOf(label);
  const unicode = /^utf-(8|16)/.exec(encoding ?? '');
  if (unicode) return unicode[0].toUpperCase();
  if (/chinese|2312-?80|ir-58/i.test(label)) return 'GB2312';
  if (encoding && BROWSER_LABELS.test(label)) return encoding;
  return label
    .trim()
    .replace(/^latin1$/i, 'ISO-8859-1')
    .replace(/^866$/, 'IBM866')
    .replace(/:\d+$/, '');
}
