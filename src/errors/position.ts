/** Where an error lies. A source that is already a tree has a path, but no line or column. */
export interface Position {
  /** The `name` given to `read`, such as a file name. */
  readonly source?: string;
  /** From 1. */
  readonly line?: number;
  /** From 1, in UTF-16 code units, as editors count. */
  readonly column?: number;
  /** `/catalog/book[2]/@id` when reading, and `Catalog.books[1].id` when writing. */
  readonly path?: string;
  /** The text around the position, with a caret on a second line. */
  readonly excerpt?: string;
}

const EXCERPT_REACH = 50;

/** Shortens text from a document, which may be of any length, for a message. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length / 2)}…${text.slice(-length / 2)}` : text;
}

/** Shows a value in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, 80));
  if (typeof value === 'function') return `the function ${value.name}`;
  if (typeof value !== 'object' || value === null) return String(value) + (typeof value === 'bigint' ? 'n' : '');
  return `an instance of ${value.constructor?.name ?? 'Object'}`;
}

/** Gives `feed.xml, line 7, column 3, /catalog/book[2]`. */
export function showPosition({ source, line, column, path }: Position): string {
  return [source, line && `line ${line}, column ${column}`, path && clip(path, 200)].filter(Boolean).join(', ');
}

/** Cuts the line around an offset and points at it. Control characters are blanked, as terminals obey them. */
export function excerptAt(text: string, offset: number): string {
  const [before, after] = [
    text.slice(Math.max(0, offset - EXCERPT_REACH), offset).replace(/^[^]*[\r\n]/, ''),
    text.slice(offset, offset + EXCERPT_REACH).replace(/[\r\n][^]*/, ''),
  ];
  // Joining makes a copy, which does not keep the document alive.
  return [`  ${before}${after}`.replace(/[\0-\x1f\x7f-\x9f]/g, ' '), `  ${' '.repeat(before.length)}^`].join('\n');
}
