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

/** How many characters an excerpt shows on each side of the position. */
const EXCERPT_RADIUS = 50;
const MAX_VALUE_LENGTH = 80;
const MAX_PATH_LENGTH = 200;

/** Shortens text for a message, by leaving out its middle. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length / 2)}…${text.slice(-length / 2)}` : text;
}

/** Shows a value in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, MAX_VALUE_LENGTH));
  if (typeof value === 'function') return `the function ${value.name}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `an instance of ${value.constructor?.name ?? 'Object'}`;
}

/** Shows a position in a message, as in `feed.xml, line 7, column 3, /catalog/book[2]`. */
export function showPosition({ source, line, column, path }: Position): string {
  const parts = [source, line && `line ${line}, column ${column}`, path && clip(path, MAX_PATH_LENGTH)];
  return parts.filter(Boolean).join(', ');
}

/** The line around an offset, and a caret under it. Control characters are blanked, because terminals obey them. */
export function excerptAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - EXCERPT_RADIUS), offset).replace(/^[^]*[\r\n]/, '');
  const after = text.slice(offset, offset + EXCERPT_RADIUS).replace(/[\r\n][^]*/, '');
  const textLine = `  ${before}${after}`.replace(/[\0-\x1f\x7f-\x9f]/g, ' ');
  const caretLine = `  ${' '.repeat(before.length)}^`;
  // Joining makes a copy, which does not keep the document alive.
  return [textLine, caretLine].join('\n');
}
