import type { Style } from './style.js';

/** How a document is laid out, and how declared names are spelled in it. */
export interface Format {
  /** Spaces per level. 0 writes one line. Default 3. */
  readonly indent?: number;
  /** Written as it is before the root element, such as `<?xml version="1.0"?>`. */
  readonly prolog?: string;
  /** Respells names, on reading too. */
  readonly style?: Style;
  /** `false` writes an empty element as `<a></a>`, not `<a/>`. */
  readonly selfClosing?: boolean;
  /** `'omit'` leaves out an optional attribute that holds its `default`. Default `'write'`. */
  readonly defaults?: 'write' | 'omit';
}
