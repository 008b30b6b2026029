import { standardEncodingOf } from './legacy-decoder.js';

/**
 * The Encoding Standard's name for the encoding of a label, such as `windows-1252` for `latin1`, or undefined for an
 * unknown label. ASCII is `ascii`, although the standard takes it for windows-1252.
 */
export function encodingOf(label: string): string | undefined {
  return /^(us-)?ascii$/i.test(label) ? 'ascii' : standardEncodingOf(label.replace(/^utf16/i, 'utf-16'));
}
