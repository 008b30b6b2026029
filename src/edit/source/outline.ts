// Where the tags of a text are. The text has been read already, so it is known to be well-formed.
import { BANG, GREATER, QUESTION, SLASH, TERMINATORS, isQuote } from '../../stream/characters.js';

// The numbers that an element has in the table.
const START = 0;
const CONTENT_START = 1;
/** Where the end tag starts, or 0 for an empty-element tag. */
const END_TAG = 2;
/** The number of the first element that is not inside this one. */
const NEXT = 3;
const MAY_DECLARE = 4;
const ROW_LENGTH = 5;

/** The table starts with room for an element in so many characters. */
const CHARACTERS_PER_ELEMENT = 16;

/** The elements are numbered in the order of their start tags. */
export class Outline {
  count = 0;
  private table: Int32Array;

  /** `start` is an offset after the DOCTYPE. */
  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.table = new Int32Array(ROW_LENGTH * Math.ceil((text.length + 1) / CHARACTERS_PER_ELEMENT));
    this.scan(start);
  }

  startOf(element: number): number {
    return this.table[element * ROW_LENGTH + START];
  }

  contentStartOf(element: number): number {
    return this.table[element * ROW_LENGTH + CONTENT_START];
  }

  /** Gives 0 for an empty-element tag. */
  endTagOf(element: number): number {
    return this.table[element * ROW_LENGTH + END_TAG];
  }

  endOf(element: number): number {
    const endTag = this.endTagOf(element);
    return endTag === 0 ? this.contentStartOf(element) : this.text.indexOf('>', endTag) + 1;
  }

  nextOf(element: number): number {
    return this.table[element * ROW_LENGTH + NEXT];
  }

  /** Whether `xmlns` stands anywhere in the start tag. */
  mayDeclare(element: number): boolean {
    return this.table[element * ROW_LENGTH + MAY_DECLARE] === 1;
  }

  private scan(start: number): void {
    const { text } = this;
    const openRows: number[] = [];
    let nextXmlns = -1;
    for (let less = text.indexOf('<', start), end; less >= 0; less = text.indexOf('<', end)) {
      const code = text.charCodeAt(less + 1);
      if (code === SLASH) {
        const row = openRows.pop()!;
        this.table[row + END_TAG] = less;
        this.table[row + NEXT] = this.count;
        end = less + 2;
      } else if (code === BANG || code === QUESTION) {
        end = endOfSection(text, less);
      } else {
        end = endOfStartTag(text, less);
        if (nextXmlns < less) nextXmlns = indexOrEnd(text, 'xmlns', less);
        const row = this.addRow(less, end, nextXmlns < end);
        if (text.charCodeAt(end - 2) !== SLASH) openRows.push(row);
      }
    }
  }

  private addRow(start: number, contentStart: number, mayDeclare: boolean): number {
    const row = this.count++ * ROW_LENGTH;
    if (row === this.table.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.table);
      this.table = larger;
    }
    const { table } = this;
    table[row + START] = start;
    table[row + CONTENT_START] = contentStart;
    table[row + NEXT] = this.count;
    table[row + MAY_DECLARE] = mayDeclare ? 1 : 0;
    return row;
  }
}

/** The end of the comment, CDATA section or processing instruction at `start`. */
export function endOfSection(text: string, start: number): number {
  const isInstruction = text.charCodeAt(start + 1) === QUESTION;
  const terminator = TERMINATORS[isInstruction ? '?' : text[start + 2]];
  return text.indexOf(terminator, start + (isInstruction ? '<?' : '<!--').length) + terminator.length;
}

function endOfStartTag(text: string, start: number): number {
  for (let offset = start + 2; ; offset++) {
    const code = text.charCodeAt(offset);
    if (code === GREATER) return offset + 1;
    if (isQuote(code)) offset = text.indexOf(text[offset], offset + 1);
  }
}

function indexOrEnd(text: string, wanted: string, start: number): number {
  const index = text.indexOf(wanted, start);
  return index < 0 ? text.length : index;
}
